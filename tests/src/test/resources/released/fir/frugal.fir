fir 1 frugal

function operators(a, b) {
b0:
  %1 = add a, b !3:36
  %2 = sub a, b !3:43
  %3 = mul a, b !3:50
  %4 = div a, b !3:57
  %5 = mod a, b !3:64
  %6 = and a, b !3:71
  %7 = or a, b !3:78
  %8 = xor a, b !3:85
  %9 = shl a, b !3:92
  %10 = shr a, b !3:100
  %11 = neg a !3:108
  %12 = invert a !3:112
  %13 = not a !3:116
  %14 = lt a, b !3:120
  %15 = le a, b !3:127
  %16 = gt a, b !3:135
  %17 = ge a, b !3:142
  %18 = eq a, b !3:150
  %19 = ne a, b !3:158
  %20 = array %1, %2, %3, %4, %5, %6, %7, %8, %9, %10, %11, %12, %13, %14, %15, %16, %17, %18, %19 !3:35
  return %20 !3:28
}

function constants() {
b0:
  true1 = copy "a\"b\\ \u000a\u0001`" !4:24
  `NaN` = div 0.0, 0.0 !4:58
  %1 = div 1, 0.0 !4:89
  %2 = shl 1, 80 !4:111
  %3 = array true1, `NaN`, %1, -0.0, 1.0E300, %2, -5, null, true, @operators !4:76
  return %3 !4:69
}

function typed(c, v) {
b0:
  %1 = test c !5:28
  branch %1, b1, b2 !5:28
b1:
  x = call @length, v !5:37
  y = copy 0.5 !5:48
  jump b3
b2:
  x = call @str, v !5:70
  y = copy 2 !5:78
  jump b3
b3:
  %2 = add x, x !5:94
  store v, 0, %2 !5:87
  %3 = mul y, y !5:108
  %4 = load v, 1 !5:116
  %5 = add %3, %4 !5:108
  return %5 !5:101
}

function main() {
b0:
  %1 = instance[`É A.init É.m`] !6:23
  %2 = call @A.%3Cfields%3E, %1 !6:23
  %3 = call @A.init, %1, 3 !6:23
  o = copy %1 !6:19
  i = copy 0 !6:33
  jump b1
b1:
  %4 = lookup[m] o !6:50
  %5 = callee[m] %4, o !6:50
  %6 = invoke %5, o, i !6:50
  i = add i, %6 !6:45
  %7 = lt i, 100 !6:62
  branch %7, b2, b3 !6:62
b2:
  jump b1
b3:
  %8 = call @println, i !6:85
  return
}

function A.init(this, n) {
b0:
  put[n] this, n !1:37
  return
}

function A.m(this, y) {
b0:
  %1 = get[x] this !1:74
  %2 = add %1, y !1:74
  return %2 !1:67
}

function `A.<fields>`(this) {
b0:
  put[x] this, 1 !1:11
  return
}

function `É.m`(this, y) {
b0:
  %1 = call @A.m, this, y !2:44
  %2 = mul %1, 2 !2:44
  return %2 !2:37
}
