// luxon@1.4.5 build/node/luxon.js ; fixed in 1.4.6
// Every date that is formatted makes its own Intl.DateTimeFormat.
function setup() { return Array.from({ length: 40 }, (_, i) => lib.DateTime.fromMillis(1.5e12 + i * 7e8, { zone: 'utc', locale: 'en-US' })); }
function slow(input) { return input.reduce((h, date) => (h * 31 + date.toLocaleString(lib.DateTime.DATE_FULL).length) | 0, 0); }
