/** Where and how git runs. */
export interface GitOptions {
  /** A folder in the repository. The default is the current one. */
  readonly cwd?: string | undefined;
  /** The environment. The default is that of this process. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}
