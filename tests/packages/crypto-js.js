// crypto-js/crypto-js.js
function bench() {
  const key = lib.PBKDF2("a pass phrase", "salt", { keySize: 8, iterations: 20 });
  const iv = lib.MD5("start");
  const secret = lib.AES.encrypt("a line of plain text. ".repeat(100), key, { iv });
  return lib.SHA512(secret.toString()) + lib.AES.decrypt(secret, key, { iv }).toString(lib.enc.Utf8).length;
}
