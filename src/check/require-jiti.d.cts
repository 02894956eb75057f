export declare function requireJiti(): typeof import('jiti');
export declare function ownFolder(): string | undefined;
export declare function jitiVersion(): string;
