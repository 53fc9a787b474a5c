<instance format="XCSP3" type="CSP" note="A permutation of 13 in which no two pairs of dots have the same displacement.">
  <variables>
    <array id="x" size="[13]"> 1..13 </array>
  </variables>
  <constraints>
    <allDifferent> x[] </allDifferent>
    <allDifferent> sub(x[1],x[0]) sub(x[2],x[1]) sub(x[3],x[2]) sub(x[4],x[3]) sub(x[5],x[4]) sub(x[6],x[5]) sub(x[7],x[6]) sub(x[8],x[7]) sub(x[9],x[8]) sub(x[10],x[9]) sub(x[11],x[10]) sub(x[12],x[11]) </allDifferent>
    <allDifferent> sub(x[2],x[0]) sub(x[3],x[1]) sub(x[4],x[2]) sub(x[5],x[3]) sub(x[6],x[4]) sub(x[7],x[5]) sub(x[8],x[6]) sub(x[9],x[7]) sub(x[10],x[8]) sub(x[11],x[9]) sub(x[12],x[10]) </allDifferent>
    <allDifferent> sub(x[3],x[0]) sub(x[4],x[1]) sub(x[5],x[2]) sub(x[6],x[3]) sub(x[7],x[4]) sub(x[8],x[5]) sub(x[9],x[6]) sub(x[10],x[7]) sub(x[11],x[8]) sub(x[12],x[9]) </allDifferent>
    <allDifferent> sub(x[4],x[0]) sub(x[5],x[1]) sub(x[6],x[2]) sub(x[7],x[3]) sub(x[8],x[4]) sub(x[9],x[5]) sub(x[10],x[6]) sub(x[11],x[7]) sub(x[12],x[8]) </allDifferent>
    <allDifferent> sub(x[5],x[0]) sub(x[6],x[1]) sub(x[7],x[2]) sub(x[8],x[3]) sub(x[9],x[4]) sub(x[10],x[5]) sub(x[11],x[6]) sub(x[12],x[7]) </allDifferent>
    <allDifferent> sub(x[6],x[0]) sub(x[7],x[1]) sub(x[8],x[2]) sub(x[9],x[3]) sub(x[10],x[4]) sub(x[11],x[5]) sub(x[12],x[6]) </allDifferent>
    <allDifferent> sub(x[7],x[0]) sub(x[8],x[1]) sub(x[9],x[2]) sub(x[10],x[3]) sub(x[11],x[4]) sub(x[12],x[5]) </allDifferent>
    <allDifferent> sub(x[8],x[0]) sub(x[9],x[1]) sub(x[10],x[2]) sub(x[11],x[3]) sub(x[12],x[4]) </allDifferent>
    <allDifferent> sub(x[9],x[0]) sub(x[10],x[1]) sub(x[11],x[2]) sub(x[12],x[3]) </allDifferent>
    <allDifferent> sub(x[10],x[0]) sub(x[11],x[1]) sub(x[12],x[2]) </allDifferent>
    <allDifferent> sub(x[11],x[0]) sub(x[12],x[1]) </allDifferent>
  </constraints>
</instance>
