<instance format="XCSP3" type="COP" note="The shortest ruler of 8 marks with all distances different.">
  <variables>
    <array id="x" size="[8]"> 0..64 </array>
    <array id="d" size="[28]"> 1..64 </array>
  </variables>
  <constraints>
    <intension> eq(x[0],0) </intension>
    <allDifferent> d[] </allDifferent>
    <group>
      <intension> eq(%2,add(%0,%1)) </intension>
      <args>d[0] x[0] x[1]</args><args>d[1] x[0] x[2]</args><args>d[2] x[0] x[3]</args><args>d[3] x[0] x[4]</args>
      <args>d[4] x[0] x[5]</args><args>d[5] x[0] x[6]</args><args>d[6] x[0] x[7]</args><args>d[7] x[1] x[2]</args>
      <args>d[8] x[1] x[3]</args><args>d[9] x[1] x[4]</args><args>d[10] x[1] x[5]</args><args>d[11] x[1] x[6]</args>
      <args>d[12] x[1] x[7]</args><args>d[13] x[2] x[3]</args><args>d[14] x[2] x[4]</args><args>d[15] x[2] x[5]</args>
      <args>d[16] x[2] x[6]</args><args>d[17] x[2] x[7]</args><args>d[18] x[3] x[4]</args><args>d[19] x[3] x[5]</args>
      <args>d[20] x[3] x[6]</args><args>d[21] x[3] x[7]</args><args>d[22] x[4] x[5]</args><args>d[23] x[4] x[6]</args>
      <args>d[24] x[4] x[7]</args><args>d[25] x[5] x[6]</args><args>d[26] x[5] x[7]</args><args>d[27] x[6] x[7]</args>
    </group>
  </constraints>
  <objectives>
    <minimize> x[7] </minimize>
  </objectives>
</instance>
