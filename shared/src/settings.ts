export const SETTINGS_SECTION = 'jsr198';
export const SETTINGS_FILE = 'jsr198.json';

export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** The keys of `jsr198.json`, which are also the editor's `jsr198.*` settings. */
export interface Settings {
  platforms: string[];
  assumeProvided: string[];
  assumeInstalled: string[];
  disabled: string[];
  properties: Record<string, string>;
  exclude: string[];
  fileTypes: Record<string, string>;
  severity: Record<string, Severity | 'off'>;
}

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  platforms: [],
  assumeProvided: [
    'oracle.*',
    'javax.*',
    'org.openide.*',
    'org.netbeans.*',
    'org.eclipse.osgi',
    'org.eclipse.equinox.*',
  ],
  assumeInstalled: [],
  disabled: [],
  properties: {},
  exclude: [],
  fileTypes: {},
  severity: {},
};
