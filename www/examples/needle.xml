<instance format="XCSP3" type="CSP" note="The rope r is easy to satisfy; the knot k, five different values out of four, is impossible.">
  <variables>
    <array id="r" size="[8]"> 0..2 </array>
    <array id="k" size="[5]"> 0..3 </array>
  </variables>
  <constraints>
    <group>
      <intension> ne(%0,%1) </intension>
      <args>r[0] r[1]</args> <args>r[1] r[2]</args> <args>r[2] r[3]</args> <args>r[3] r[4]</args>
      <args>r[4] r[5]</args> <args>r[5] r[6]</args> <args>r[6] r[7]</args> <args>k[0] k[1]</args>
      <args>k[0] k[2]</args> <args>k[0] k[3]</args> <args>k[0] k[4]</args> <args>k[1] k[2]</args>
      <args>k[1] k[3]</args> <args>k[1] k[4]</args> <args>k[2] k[3]</args> <args>k[2] k[4]</args>
      <args>k[3] k[4]</args>
    </group>
    <intension> le(r[7],add(k[0],2)) </intension>
  </constraints>
</instance>
