// js-sha256/build/sha256.cjs
function bench() {
  let digest = "";
  for (let i = 0; i < 60; i++) {
    digest = lib.sha256.hmac("key " + i, digest.repeat(8));
  }
  return digest;
}
