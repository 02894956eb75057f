// CommonJS, because `import('jiti')` makes Node scan all of jiti for its exports. That takes a TypeScript hook
// over the benchmark's limit.
module.exports = () => require('jiti');
