/** What `cargo xtask dist` puts in front of the service worker. */
declare const RELEASE: {
  id: string;
  addresses: string[];
  /** By folder, the files that are kept only once the page has used them. */
  extras: Record<string, string[]>;
};
