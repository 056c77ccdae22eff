// Builds that are programs, or lie where we do not look. All that we can say of them is that they are there.
import { readable } from '../base/limits.js';
import { Unknown } from '../base/lookup.js';
import { escapeRegExp } from '../base/wildcards.js';
import type { Files } from '../files/files.js';
import { findPath } from '../files/listing.js';
import { ancestorsOf, childOf, parentOf, pathFrom } from '../uri/keys.js';

const GRADLE_FILE = /^(?:build|settings)\.gradle(?:\.kts)?$/;
const GRADLE_SETTINGS = ['settings.gradle', 'settings.gradle.kts'];
const OTHER_TOOL_FILE =
  /^(?:(?:GNU)?[Mm]akefile|[Jj]ustfile|Rakefile|[Bb]uildfile|SConstruct|CMakeLists\.txt|meson\.build|BUILD(?:\.bazel)?|Taskfile\.ya?ml|project\.clj|build\.(?:sbt|sc|mill)|.+\.bnd)$/;
const BUILD_SCRIPT =
  /^(?:.*[-_.])?(?:(?:re)?build|make|mk|compile|pack|jar|bundle|dist|release|deploy).*\.(?:sh|bash|bat|cmd|ps1|py|pl|rb|groovy)$/i;
const ANT_FILE_OF_ANOTHER_NAME = /^(?:build[-_.].+|.+[-_.]build)\.xml$/;
const ANT_FILES_IN_FOLDERS = ['build/build.xml', 'ant/build.xml'];
const MAX_LEVELS_UP = 2;

export function findUnreadBuild(files: Files, root: string): Unknown | undefined {
  const patterns = [GRADLE_FILE, OTHER_TOOL_FILE, BUILD_SCRIPT, ANT_FILE_OF_ANOTHER_NAME];
  const name =
    files
      .list(root)
      .find(({ name, kind }) => kind === 'file' && patterns.some((pattern) => pattern.test(name)))?.name ??
    ANT_FILES_IN_FOLDERS.find((path) => typeof findPath(files, root, path, 'file') === 'string') ??
    // A module of a Gradle build needs no file of its own.
    GRADLE_SETTINGS.find((name) => readable(files.text(childOf(parentOf(root) ?? root, name))));
  return name === undefined
    ? undefined
    : new Unknown(`the project is built by ${name}, which this tool does not read`);
}

/** For a folder with no build of its own, which a build file further up names. */
export function findBuildAbove(files: Files, root: string): Unknown | undefined {
  for (const folder of [...ancestorsOf(root)].slice(0, MAX_LEVELS_UP)) {
    const isMentionedIn = (text: string) =>
      new RegExp(`[">/=]${escapeRegExp(pathFrom(folder, root))}["</\\r\\n]`).test(text);
    const name = ['build.xml', 'pom.xml'].find((name) => {
      const file = readable(files.text(childOf(folder, name)));
      return file !== undefined && isMentionedIn(file.text);
    });
    if (name)
      return new Unknown(
        `the project is built by a ${name} in a folder above it, which this tool does not read`,
      );
  }
  return undefined;
}
