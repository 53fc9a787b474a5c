<instance format="XCSP3" type="CSP" note="Colour a random graph of 50 vertices and 215 edges with 4 colours.">
  <variables>
    <array id="c" size="[50]"> 1..4 </array>
  </variables>
  <constraints>
    <group>
      <intension> ne(%0,%1) </intension>
      <args>c[0] c[4]</args><args>c[0] c[9]</args><args>c[0] c[10]</args><args>c[0] c[18]</args>
      <args>c[0] c[33]</args><args>c[0] c[37]</args><args>c[0] c[40]</args><args>c[0] c[41]</args>
      <args>c[0] c[44]</args><args>c[0] c[49]</args><args>c[1] c[2]</args><args>c[1] c[3]</args><args>c[1] c[4]</args>
      <args>c[1] c[9]</args><args>c[1] c[16]</args><args>c[1] c[17]</args><args>c[1] c[18]</args>
      <args>c[1] c[21]</args><args>c[1] c[25]</args><args>c[1] c[26]</args><args>c[1] c[27]</args>
      <args>c[1] c[36]</args><args>c[1] c[41]</args><args>c[1] c[46]</args><args>c[2] c[6]</args>
      <args>c[2] c[10]</args><args>c[2] c[21]</args><args>c[2] c[22]</args><args>c[2] c[26]</args>
      <args>c[2] c[29]</args><args>c[2] c[44]</args><args>c[3] c[10]</args><args>c[3] c[14]</args>
      <args>c[3] c[24]</args><args>c[3] c[29]</args><args>c[3] c[33]</args><args>c[3] c[39]</args>
      <args>c[3] c[47]</args><args>c[4] c[6]</args><args>c[4] c[7]</args><args>c[4] c[11]</args>
      <args>c[4] c[19]</args><args>c[4] c[22]</args><args>c[4] c[23]</args><args>c[4] c[30]</args>
      <args>c[4] c[32]</args><args>c[4] c[42]</args><args>c[4] c[46]</args><args>c[5] c[6]</args>
      <args>c[5] c[13]</args><args>c[5] c[32]</args><args>c[5] c[40]</args><args>c[6] c[7]</args>
      <args>c[6] c[15]</args><args>c[6] c[22]</args><args>c[6] c[37]</args><args>c[6] c[38]</args>
      <args>c[6] c[42]</args><args>c[6] c[49]</args><args>c[7] c[10]</args><args>c[7] c[14]</args>
      <args>c[7] c[16]</args><args>c[7] c[22]</args><args>c[7] c[26]</args><args>c[7] c[32]</args>
      <args>c[7] c[35]</args><args>c[7] c[38]</args><args>c[7] c[41]</args><args>c[7] c[47]</args>
      <args>c[7] c[49]</args><args>c[8] c[16]</args><args>c[8] c[17]</args><args>c[8] c[21]</args>
      <args>c[8] c[36]</args><args>c[9] c[11]</args><args>c[9] c[30]</args><args>c[9] c[35]</args>
      <args>c[9] c[36]</args><args>c[9] c[39]</args><args>c[9] c[40]</args><args>c[10] c[11]</args>
      <args>c[10] c[20]</args><args>c[10] c[27]</args><args>c[10] c[30]</args><args>c[10] c[33]</args>
      <args>c[10] c[38]</args><args>c[10] c[40]</args><args>c[10] c[42]</args><args>c[10] c[49]</args>
      <args>c[11] c[21]</args><args>c[11] c[29]</args><args>c[11] c[33]</args><args>c[11] c[35]</args>
      <args>c[11] c[38]</args><args>c[11] c[39]</args><args>c[11] c[41]</args><args>c[11] c[43]</args>
      <args>c[11] c[46]</args><args>c[12] c[14]</args><args>c[12] c[16]</args><args>c[12] c[21]</args>
      <args>c[12] c[27]</args><args>c[12] c[31]</args><args>c[12] c[35]</args><args>c[12] c[40]</args>
      <args>c[13] c[14]</args><args>c[13] c[25]</args><args>c[13] c[26]</args><args>c[13] c[40]</args>
      <args>c[13] c[48]</args><args>c[14] c[41]</args><args>c[14] c[46]</args><args>c[15] c[17]</args>
      <args>c[15] c[19]</args><args>c[15] c[20]</args><args>c[15] c[24]</args><args>c[15] c[33]</args>
      <args>c[15] c[38]</args><args>c[16] c[17]</args><args>c[16] c[18]</args><args>c[16] c[24]</args>
      <args>c[16] c[43]</args><args>c[17] c[19]</args><args>c[17] c[20]</args><args>c[17] c[25]</args>
      <args>c[17] c[39]</args><args>c[17] c[45]</args><args>c[18] c[26]</args><args>c[18] c[27]</args>
      <args>c[18] c[29]</args><args>c[18] c[31]</args><args>c[18] c[32]</args><args>c[18] c[35]</args>
      <args>c[18] c[39]</args><args>c[18] c[40]</args><args>c[19] c[21]</args><args>c[19] c[22]</args>
      <args>c[19] c[24]</args><args>c[19] c[38]</args><args>c[19] c[47]</args><args>c[19] c[49]</args>
      <args>c[20] c[35]</args><args>c[20] c[36]</args><args>c[20] c[49]</args><args>c[21] c[25]</args>
      <args>c[21] c[35]</args><args>c[21] c[40]</args><args>c[21] c[47]</args><args>c[22] c[25]</args>
      <args>c[22] c[32]</args><args>c[22] c[35]</args><args>c[22] c[42]</args><args>c[22] c[43]</args>
      <args>c[22] c[47]</args><args>c[23] c[32]</args><args>c[23] c[38]</args><args>c[24] c[35]</args>
      <args>c[24] c[36]</args><args>c[24] c[37]</args><args>c[24] c[42]</args><args>c[24] c[43]</args>
      <args>c[25] c[29]</args><args>c[25] c[30]</args><args>c[25] c[32]</args><args>c[25] c[36]</args>
      <args>c[25] c[45]</args><args>c[26] c[29]</args><args>c[26] c[30]</args><args>c[26] c[46]</args>
      <args>c[27] c[38]</args><args>c[28] c[31]</args><args>c[28] c[32]</args><args>c[28] c[35]</args>
      <args>c[28] c[36]</args><args>c[28] c[38]</args><args>c[29] c[35]</args><args>c[29] c[40]</args>
      <args>c[29] c[43]</args><args>c[29] c[47]</args><args>c[30] c[35]</args><args>c[30] c[36]</args>
      <args>c[30] c[38]</args><args>c[30] c[40]</args><args>c[30] c[43]</args><args>c[30] c[44]</args>
      <args>c[30] c[48]</args><args>c[31] c[32]</args><args>c[31] c[33]</args><args>c[31] c[38]</args>
      <args>c[31] c[39]</args><args>c[31] c[41]</args><args>c[31] c[44]</args><args>c[31] c[47]</args>
      <args>c[31] c[49]</args><args>c[32] c[36]</args><args>c[32] c[37]</args><args>c[32] c[38]</args>
      <args>c[32] c[47]</args><args>c[33] c[41]</args><args>c[34] c[44]</args><args>c[35] c[45]</args>
      <args>c[36] c[44]</args><args>c[36] c[45]</args><args>c[36] c[49]</args><args>c[37] c[38]</args>
      <args>c[37] c[42]</args><args>c[38] c[42]</args><args>c[39] c[46]</args><args>c[41] c[43]</args>
      <args>c[42] c[43]</args><args>c[43] c[44]</args><args>c[43] c[47]</args><args>c[44] c[45]</args>
      <args>c[44] c[46]</args><args>c[45] c[46]</args>
    </group>
  </constraints>
</instance>
