fir 1 bril

function half(x: "float") {
b0:
  two = copy 2.0 !1:26
  y = fdiv x, two !1:48
  return y !1:71
}

function main(n: "int", c: "char", p: "bool") {
b0:
  cells = alloc[`ptr<float> 1`] n !3:3
  rows = alloc[`ptr<ptr<float>> 1`] n !3:32
  store rows, cells !3:65
  x = bits2float n !4:3
  y = call[`float half`] x !4:28
  z = fadd x, y !4:53
  bits = float2bits z !4:74
  one = copy 1 !5:3
  at = ptradd cells, one !5:23
  store at, z !5:58
  back = load at !5:70
  wide = copy 6364136223846793005 !6:3
  product = mul wide, bits !6:42
  dog = copy '128054 !7:3
  less = clt c, dog !7:27
  code = char2int c !7:51
  again = int2char code !7:75
  branch p, b1, b2 !8:3
b1:
  late = not less !10:3
  jump b2
b2:
  copy = id late !12:3
  nop !12:25
  print copy, back, product, again !12:30
  free cells !12:61
  free rows !12:73
  late = check[bool] late !13:3
  branch late, b3, b4 !13:3
b3:
  return
b4:
  fail[`there is no label .nowhere`] !13:3
  return
}
