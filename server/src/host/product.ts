import manifest from '../../../package.json' with { type: 'json' };

export const PRODUCT = { name: 'jsr198-ls', version: manifest.version };
