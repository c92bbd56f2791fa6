/**
 * Turns the imports and exports between esbuild's chunks into plain constants and properties. Its own conversion to
 * CommonJS gives each chunk helpers and each export a getter, which slow the start, and keep V8 from inlining calls.
 */
export function linkPlainly(chunk) {
  return chunk
    .replace(/import\(("\.\/[^"]+")\)/g, 'Promise.resolve(require($1))')
    .replace(
      /^import \{([^}]*)\} from ("\.\/[^"]+");$/gm,
      (_, names, file) => `const {${names.replaceAll(' as ', ': ')}} = require(${file});`,
    )
    .replace(/^import ("\.\/[^"]+");$/gm, 'require($1);')
    .replace(
      /^export \{([^}]*)\};$/m,
      (_, names) => `module.exports = {${names.replace(/(\S+) as (\w+)/g, '$2: $1')}};`,
    );
}
