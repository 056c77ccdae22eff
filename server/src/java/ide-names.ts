// What a name alone tells of who made a class or a bundle.

const IDE_PACKAGE =
  /^(?:oracle\.(?:ide|ideimpl|jdeveloper|jdevimpl|javatools|dbtools|bali)|javax\.ide)(?:\.|$)/;
/** Oracle's sample extensions, which people copy, have ids in `oracle.db.example`. */
const IDE_BUNDLE =
  /^(?:oracle\.(?!db\.example\.)|javax\.ide\b|org\.(?:openide|netbeans|eclipse\.(?:osgi|equinox))\b)/;

/** Takes a package or a class. No public library has classes there. */
export const isOfIde = (name: string): boolean => IDE_PACKAGE.test(name);

export const isIdeBundle = (id: string): boolean => IDE_BUNDLE.test(id);

/** `com.acme` of `com.acme.core` and of `com/acme/Main`. */
export const vendorOf = (name: string): string => name.split(/[./]/, 2).join('.');
