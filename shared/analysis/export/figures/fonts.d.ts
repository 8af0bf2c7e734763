/** The build copies an imported font beside the bundle, and the import is the copy's relative path. */
declare module '*.ttf' {
  const path: string;
  export default path;
}
