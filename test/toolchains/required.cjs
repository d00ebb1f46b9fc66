/* eslint-disable @typescript-eslint/no-require-imports -- This loads the CommonJS copy. */
module.exports = Object.assign({}, require('perennial-collections'), {
  json: require('perennial-collections/json'),
});
