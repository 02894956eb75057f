declare function requireJiti(): typeof import('jiti');
export = requireJiti;
