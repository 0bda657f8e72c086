// The package ships no types. These are the parts of its manifest that Kraken reads.
declare module '@devicefarmer/adbkit-apkreader' {
  interface Manifest {
    package?: string;
    versionCode?: number;
    versionName?: string;
    usesSdk?: { minSdkVersion?: number; targetSdkVersion?: number } | null;
    application?: { launcherActivities: { name: string; enabled?: unknown }[] };
  }
  const ApkReader: { open(path: string): Promise<{ readManifest(): Promise<Manifest> }> };
  export default ApkReader;
}
