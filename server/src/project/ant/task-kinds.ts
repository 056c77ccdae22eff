// The Ant tasks that we know. Any other may do anything to any file.
import type { XmlElement } from '../../syntax/xml-tree.js';

const words = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

/**
 * They only define something, or write what cannot be a descriptor, a manifest or a jar's headers.
 * `resgen` is the generator of resource classes in Oracle's kit.
 */
const HARMLESS = words(`
  property loadproperties loadfile loadresource xmlproperty condition available uptodate basename dirname tstamp
  input length checksum pathconvert manifestclasspath makeurl tempfile resourcecount hostinfo whichresource local var
  propertyregex propertycopy description fail sleep record diagnostics mkdir touch chmod chown chgrp attrib
  path classpath fileset dirset filelist zipfileset patternset propertyset selector filterset filterchain mapper
  union resources files string taskdef typedef scriptdef
  javac javadoc depend rmic xjc junit junitlauncher junitreport testng checkstyle xmlvalidate schemavalidate
  signjar verifyjar genkey mail
  resgen`);

/** What we follow a file through. */
const FOLLOWED = words('copy move delete replace replaceregexp filter manifest jar zip');

/** They write only where these attributes say, but we do not follow what they write. */
const OUTPUT_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  echo: ['file', 'output'],
  echoxml: ['file'],
  echoproperties: ['destfile'],
  propertyfile: ['file'],
  buildnumber: ['file'],
  concat: ['destfile'],
  xslt: ['out', 'destdir'],
  native2ascii: ['dest'],
  fixcrlf: ['destdir'],
  get: ['dest'],
  sync: ['todir'],
  unzip: ['dest'],
  unjar: ['dest'],
  untar: ['dest'],
  tar: ['destfile', 'tarfile'],
  gzip: ['destfile', 'zipfile'],
};

/** They run their children or not, or more than once. Most are ant-contrib's. */
const BRANCHES = words(
  'if then elseif else for trycatch try catch finally switch case default retry parallel',
);
const STRUCTURE = words('target extension-point sequential import include antcall macrodef presetdef');

/** Commands that builds run to stamp a version. They print, and change nothing. */
const PRINTING_COMMAND =
  /^(?:echo|date|hostname|whoami|uname|svnversion|git (?:describe|rev-parse|rev-list|log|show|status)|svn info|hg id)(?: |$)/;

export const isBranch = (name: string): boolean => BRANCHES.has(name);

export const isFollowed = (name: string): boolean => FOLLOWED.has(name);

/** Undefined for a task that may write anywhere. */
export function outputAttributesOf(element: XmlElement): readonly string[] | undefined {
  const name = element.name.toLowerCase();
  if (name === 'exec') return PRINTING_COMMAND.test(commandOf(element)) ? ['output', 'error'] : undefined;
  if (!isAntsOwn(element)) return undefined;
  if (HARMLESS.has(name)) return [];
  return Object.hasOwn(OUTPUT_ATTRIBUTES, name) ? OUTPUT_ATTRIBUTES[name] : undefined;
}

/** A library's task may have the name of one of Ant's. */
export const isAntsOwn = ({ prefix, namespace }: XmlElement): boolean =>
  !prefix || /^antlib:(?:org\.apache\.tools\.ant|net\.sf\.antcontrib)$/.test(namespace);

/** Whether a target, going by the names of its tasks, may make a jar in a way that we do not follow. */
export function hasUnknownTask(parent: XmlElement): boolean {
  return parent.children.some((child) => {
    const name = child.name.toLowerCase();
    if (name === 'sequential') return hasUnknownTask(child);
    return !FOLLOWED.has(name) && !STRUCTURE.has(name) && !outputAttributesOf(child);
  });
}

function commandOf(exec: XmlElement): string {
  const parts = exec.select('arg').map((arg) => arg.attribute('value') ?? arg.attribute('line'));
  return [exec.attribute('executable'), ...parts].join(' ');
}
