/** A root that cannot be read, a bad setting, or a platform that is none. The message names each. */
export class ConfigurationError extends Error {}
