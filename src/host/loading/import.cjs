// The program runs as a precompiled script, in which Node does not allow `import()`.
module.exports = (url) => import(url);
