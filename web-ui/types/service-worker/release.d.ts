/** What `cargo xtask dist` puts in front of the service worker. */
declare const RELEASE: { id: string; addresses: string[] };
