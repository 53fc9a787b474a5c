<instance format="XCSP3" type="COP" note="The shortest ruler whose marks x are all at different distances d.">
  <variables>
    <array id="x" size="[7]"> 0..30 </array>
    <array id="d" size="[21]"> 1..30 </array>
  </variables>
  <constraints>
    <intension> eq(x[0],0) </intension>
    <allDifferent> d[] </allDifferent>
    <group>
      <intension> eq(%0,sub(%1,%2)) </intension>
      <args>d[0] x[1] x[0]</args> <args>d[1] x[2] x[0]</args> <args>d[2] x[3] x[0]</args> <args>d[3] x[4] x[0]</args>
      <args>d[4] x[5] x[0]</args> <args>d[5] x[6] x[0]</args> <args>d[6] x[2] x[1]</args> <args>d[7] x[3] x[1]</args>
      <args>d[8] x[4] x[1]</args> <args>d[9] x[5] x[1]</args> <args>d[10] x[6] x[1]</args>
      <args>d[11] x[3] x[2]</args> <args>d[12] x[4] x[2]</args> <args>d[13] x[5] x[2]</args>
      <args>d[14] x[6] x[2]</args> <args>d[15] x[4] x[3]</args> <args>d[16] x[5] x[3]</args>
      <args>d[17] x[6] x[3]</args> <args>d[18] x[5] x[4]</args> <args>d[19] x[6] x[4]</args>
      <args>d[20] x[6] x[5]</args>
    </group>
  </constraints>
  <objectives>
    <minimize> x[6] </minimize>
  </objectives>
</instance>
