// The library's `URIFactory`.
export { encodeURI } from './encode.js';
export * from './factory.js';
export { JAR_URI_SEPARATOR, parseURI, type URIParts } from './parts.js';
