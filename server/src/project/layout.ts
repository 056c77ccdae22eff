// Where the parts of a source tree lie, going by names alone.
import { ifFound } from '../base/lookup.js';
import type { Files } from '../files/files.js';
import { entryNamed, findIgnoringCase, findPath, isNamed, subdirectories } from '../files/listing.js';
import { nameOf, parentOf, pathFrom } from '../uri/keys.js';

/** Folders that lie between a project's root and its manifest. */
const INNER_FOLDER = /^(?:meta-inf|src|main|java|resources?|res|etc|conf|config|sources?)$/i;
const PROJECT_FILE = /^(?:pom\.xml|build\.xml|.*\.jpr)$/;
const OUTPUT_FOLDER = /(?:^|\/)(?:classes|built|build|target|bin|out|deploy)\//;

const META_INF_PARENTS = ['', 'src', 'src/main/resources', 'etc'];
const SOURCE_ROOTS = ['src', 'src/java', 'src/resources', 'source', 'java', 'resources', 'res'];
const GENERATED_ROOTS = [
  ...['xtend-gen', 'src-gen', 'built/gen-src', 'translations'],
  ...['classes', 'bin', 'out', 'target/classes', 'built/classes', 'build/classes'],
];

export const isProjectFile = (name: string): boolean => PROJECT_FILE.test(name);

export function projectRootOf(files: Files, descriptor: string): string {
  let directory = parentOf(descriptor) ?? descriptor;
  while (
    INNER_FOLDER.test(nameOf(directory)) &&
    !files.list(directory).some(({ name }) => PROJECT_FILE.test(name))
  ) {
    const parent = parentOf(directory);
    if (parent === undefined) break;
    directory = parent;
  }
  return files.list(directory).some(({ name }) => PROJECT_FILE.test(name))
    ? directory
    : (mavenRootOf(files, directory) ?? directory);
}

/** Any folder in `src/main` may hold resources, whatever its name. */
function mavenRootOf(files: Files, directory: string): string | undefined {
  const root = /^(.*)\/src\/main\/[^/]+$/.exec(directory)?.[1];
  return root !== undefined && entryNamed(files.list(root), 'pom.xml') ? root : undefined;
}

export const isInOutputFolder = (root: string, uri: string): boolean =>
  OUTPUT_FOLDER.test(pathFrom(root, uri));

export function findBundleManifest(files: Files, root: string, manifest: string): string | undefined {
  const beside = findIgnoringCase(files, parentOf(manifest) ?? root, 'MANIFEST.MF');
  if (beside) return beside;
  for (const parent of existing(files, root, META_INF_PARENTS)) {
    const folder = findIgnoringCase(files, parent, 'META-INF');
    const found = folder && findIgnoringCase(files, folder, 'MANIFEST.MF');
    if (found) return found;
  }
  return undefined;
}

/** `declaredRoots` are those that the build names. */
export function sourceRootsOf(
  files: Files,
  root: string,
  manifest: string,
  declaredRoots: readonly string[],
): string[] {
  const folder = parentOf(manifest) ?? root;
  const besideMetaInf = isNamed(nameOf(folder), 'META-INF') ? [parentOf(folder) ?? root] : [];
  const maven = existing(files, root, ['src/main']).flatMap((main) => subdirectories(files, main));
  return [...new Set([...besideMetaInf, ...maven, ...existing(files, root, SOURCE_ROOTS), ...declaredRoots])];
}

/** Version control ignores these as a rule, so no scan finds them. */
export function generatedRootsOf(files: Files, root: string): string[] {
  const parents = existing(files, root, ['target/generated-sources']);
  return [
    ...existing(files, root, GENERATED_ROOTS),
    ...parents,
    ...parents.flatMap((uri) => subdirectories(files, uri)),
  ];
}

export function existing(files: Files, root: string, paths: readonly string[]): string[] {
  const listing = files.list(root);
  return paths
    .map((path) =>
      path === '' || listing.some(({ name }) => path.startsWith(name))
        ? ifFound(findPath(files, root, path, 'directory'))
        : undefined,
    )
    .filter((uri) => uri !== undefined);
}
