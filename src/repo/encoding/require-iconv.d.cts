declare function requireIconv(): typeof import('iconv-lite');
export = requireIconv;
