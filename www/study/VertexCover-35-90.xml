<instance format="XCSP3" type="COP" note="The lightest set of vertices that touches all 90 edges of a random graph.">
  <variables>
    <array id="x" size="[35]"> 0 1 </array>
  </variables>
  <constraints>
    <group>
      <intension> or(%0,%1) </intension>
      <args>x[0] x[9]</args><args>x[0] x[25]</args><args>x[0] x[29]</args><args>x[1] x[4]</args>
      <args>x[1] x[18]</args><args>x[1] x[25]</args><args>x[1] x[28]</args><args>x[2] x[13]</args>
      <args>x[2] x[22]</args><args>x[2] x[29]</args><args>x[3] x[13]</args><args>x[3] x[21]</args>
      <args>x[4] x[14]</args><args>x[5] x[8]</args><args>x[5] x[11]</args><args>x[5] x[14]</args>
      <args>x[5] x[16]</args><args>x[5] x[19]</args><args>x[5] x[23]</args><args>x[5] x[26]</args>
      <args>x[5] x[27]</args><args>x[5] x[32]</args><args>x[6] x[13]</args><args>x[6] x[30]</args>
      <args>x[7] x[8]</args><args>x[7] x[18]</args><args>x[7] x[27]</args><args>x[7] x[32]</args>
      <args>x[8] x[20]</args><args>x[8] x[22]</args><args>x[9] x[14]</args><args>x[9] x[25]</args>
      <args>x[10] x[18]</args><args>x[10] x[26]</args><args>x[10] x[31]</args><args>x[10] x[32]</args>
      <args>x[11] x[12]</args><args>x[11] x[19]</args><args>x[11] x[25]</args><args>x[12] x[20]</args>
      <args>x[12] x[30]</args><args>x[12] x[33]</args><args>x[13] x[18]</args><args>x[13] x[19]</args>
      <args>x[13] x[20]</args><args>x[13] x[22]</args><args>x[13] x[25]</args><args>x[13] x[30]</args>
      <args>x[14] x[19]</args><args>x[14] x[32]</args><args>x[15] x[20]</args><args>x[15] x[27]</args>
      <args>x[16] x[17]</args><args>x[16] x[26]</args><args>x[16] x[34]</args><args>x[17] x[24]</args>
      <args>x[17] x[31]</args><args>x[17] x[32]</args><args>x[18] x[25]</args><args>x[18] x[27]</args>
      <args>x[18] x[28]</args><args>x[18] x[32]</args><args>x[19] x[21]</args><args>x[20] x[22]</args>
      <args>x[20] x[29]</args><args>x[20] x[31]</args><args>x[20] x[32]</args><args>x[21] x[28]</args>
      <args>x[21] x[30]</args><args>x[21] x[32]</args><args>x[21] x[34]</args><args>x[22] x[25]</args>
      <args>x[22] x[27]</args><args>x[22] x[28]</args><args>x[22] x[30]</args><args>x[22] x[32]</args>
      <args>x[22] x[33]</args><args>x[23] x[32]</args><args>x[23] x[33]</args><args>x[24] x[28]</args>
      <args>x[24] x[30]</args><args>x[25] x[26]</args><args>x[25] x[30]</args><args>x[25] x[33]</args>
      <args>x[26] x[27]</args><args>x[26] x[28]</args><args>x[26] x[30]</args><args>x[28] x[29]</args>
      <args>x[28] x[32]</args><args>x[30] x[32]</args>
    </group>
  </constraints>
  <objectives>
    <minimize type="sum"><list> x[] </list><coeffs> 4 17 5 9 8 7 2 14 2 2 12 12 6 8 1 3 4 3 1 2 1 12 9 5 6 6 17 1 13 19 2 8 5 2 1 </coeffs></minimize>
  </objectives>
</instance>
