// The headers that say what a bundle needs in order to run, with the places where they are written.

import { ifFound } from '../base/lookup.js';
import type { BundleHeaders } from '../osgi/bundle-headers.js';
import { hasPlaceholder } from '../project/placeholders.js';
import type { Location } from '../syntax/text-file.js';
import { parseJavaRelease } from '../versions/java-release.js';
import type { JavaRequirement, RuntimeHeaders } from './extension.js';
import type { ValueReader } from './values.js';

/** As in `JavaSE-17`, `J2SE-1.5` and `JavaSE/compact1-1.8`. */
const ENVIRONMENT = /^(?:JavaSE|J2SE)(?:\/\w+)?-(.*)$/;
/** The one form that tools write. */
const ENVIRONMENT_FILTER =
  /osgi\.ee\s*;\s*filter:="\(&\(osgi\.ee=JavaSE\)\(version>?=([\d.]+)\)\)"\s*(?:,|$)/d;

export function readRuntimeHeaders(reader: ValueReader, headers: BundleHeaders): RuntimeHeaders {
  const activator = ifFound(headers.get('Bundle-Activator'))?.value.trim();
  if (activator?.text && !hasPlaceholder(activator.text)) reader.mention('class', activator);
  return {
    java: javaOfEnvironments(headers) ?? javaOfCapability(headers),
    classPath: namesIn(headers, 'Bundle-ClassPath')?.map(({ text: path, location }) => ({ path, location })),
    areMadeByJDeveloper: headers.areMadeByJDeveloper,
  };
}

function namesIn(headers: BundleHeaders, name: string): { text: string; location: Location }[] | undefined {
  const header = ifFound(headers.get(name));
  return header?.clauses
    .flatMap(({ names }) => names)
    .map(({ text, start, end }) => ({
      text,
      location: header.value.literal(start, end) ?? header.value.locate(start, end),
    }));
}

/** Any one of the environments will do, so one that we do not know may. */
function javaOfEnvironments(headers: BundleHeaders): JavaRequirement | undefined {
  const choices = (namesIn(headers, 'Bundle-RequiredExecutionEnvironment') ?? []).map(
    ({ text, location }) => ({
      release: parseJavaRelease(ENVIRONMENT.exec(text)?.[1] ?? '') ?? 0,
      location,
    }),
  );
  return choices.sort((a, b) => a.release - b.release)[0];
}

function javaOfCapability(headers: BundleHeaders): JavaRequirement | undefined {
  const value = ifFound(headers.get('Require-Capability'))?.value;
  const match = value && ENVIRONMENT_FILTER.exec(value.text);
  const release = parseJavaRelease(match?.[1] ?? '');
  return value && release !== undefined
    ? { release, location: value.locate(...(match?.indices?.[1] ?? [])) }
    : undefined;
}
