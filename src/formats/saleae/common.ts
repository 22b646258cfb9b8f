/** "<SALEAE>", a version and a type. */
export const PREFIX_SIZE = 16;
/** The type of a digital channel inside a .sal file. */
export const SAL_CHANNEL = 100;
export const EXPORT_ADVICE = 'In Logic 2, export the raw data as CSV.';
