// CommonJS, because `require` loads on demand without an `await`, and bundlers follow it.
module.exports = () => require('iconv-lite');
