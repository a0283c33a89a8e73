fir 1 frugal

function unit(digits) {
b0:
  result = copy 1 !5:3
  %1 = lt 0, digits !6:15
  branch %1, b1, b5 !6:15
b1:
  result = copy 10 !7:5
  i = copy 1 !6:27
  %1.1 = lt 1, digits !6:15
  branch %1.1, b2, b5 !6:15
b2:
  result = copy 100 !7:5
  jump b3
b3:
  i = add i, 1 !6:27
  %1.1 = lt i, digits !6:15
  branch %1.1, b4, b5 !6:15
b4:
  result = mul.int result, 10 !7:5
  jump b3
b5:
  return result !9:3
}

function inverseOfE(digits) {
b0:
  sum = copy 0 !13:3
  %h1 = call @unit, digits !15:27
  %h4 = lt 1, %h1 !15:15
  branch %h4, b1, b7 !15:15
b1:
  sum = copy %h1 !18:7
  branch %h4, b2, b7 !15:15
b2:
  %h2 = copy 2 !22:18
  %h3 = copy 2 !22:5
  %h4 = lt 2, %h1 !15:15
  sum = copy 0 !20:7
  jump b3
b3:
  k = copy %h2 !22:18
  factorial = copy %h3 !22:5
  branch %h4, b4, b7 !15:15
b4:
  %h2 = add %h2, 1 !22:18
  %h3 = mul.int %h3, %h2 !22:5
  %h4 = lt %h3, %h1 !15:15
  %h6 = div.int %h1, factorial !16:12
  %h7 = mod.int k, 2 !17:9
  %5 = eq %h7, 0 !17:9
  branch %5, b5, b6 !17:9
b5:
  sum = add sum, %h6 !18:7
  jump b3
b6:
  sum = sub sum, %h6 !20:7
  jump b3
b7:
  return sum !24:3
}

function bench() {
b0:
  %1 = call @inverseOfE, 300 !28:10
  return %1 !28:3
}

function main(digits) {
b0:
  %1 = eq digits, null !32:7
  branch %1, b1, b2 !32:7
b1:
  digits = copy 300 !33:5
  %h1 = copy 310
  jump b3
b2:
  %h1 = add digits, 10 !35:49
  jump b3
b3:
  %3 = call @inverseOfE, %h1 !35:38
  %4 = call @str, %3 !35:34
  %5 = call @min, digits, 40 !35:67
  %6 = call @substring, %4, 0, %5 !35:24
  %7 = add.string "1/e = 0.", %6 !35:11
  %8 = add.string %7, "..." !35:11
  %9 = call @println, %8 !35:3
  return
}
