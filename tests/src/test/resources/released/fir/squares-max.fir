fir 1 bril

function main() {
b0:
  bound = alloc[`ptr<int> 1`] 1 !6:3
  store bound, 5000 !7:3
  sum = copy 0 !18:3
  i = copy 1 !19:3
  jump b1
b1:
  square = mul i, i !15:3
  sum = add sum, square !16:3
  sum = add sum, square !18:3
  i = add i, 1 !19:3
  more = lt i, 5000 !12:3
  branch more, b1, b2 !13:3
b2:
  free bound !22:3
  print sum !23:3
  return
}
