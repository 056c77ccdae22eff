// configuration/*bundles.info: `name,version,path,level,started` on each line.
import type { TextFile } from '../syntax/text-file.js';
import { parentOf, resolvePath } from '../uri/keys.js';
import { toBundleVersion } from '../versions/osgi-version.js';
import type { Bundle } from './extension.js';

export const isBundleList = (uri: string): boolean => /\/configuration\/[^/]*bundles\.info$/.test(uri);

export function readBundleList({ uri, text }: TextFile): { bundle: Bundle; jar: string }[] {
  return text.split(/[\r\n]+/).flatMap((line) => {
    const [id, version = '', path] = line.split(',').map((field) => field.trim());
    if (!id || !path || id.startsWith('#')) return [];
    const jar = resolvePath(parentOf(uri) ?? uri, path.replace(/^file:(?!\/)/, ''));
    return [{ bundle: { id, version: toBundleVersion(version), uri }, jar }];
  });
}
