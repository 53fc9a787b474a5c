<instance format="XCSP3" type="CSP" note="Colour a random graph of 60 vertices and 255 edges with 4 colours.">
  <variables>
    <array id="c" size="[60]"> 1..4 </array>
  </variables>
  <constraints>
    <group>
      <intension> ne(%0,%1) </intension>
      <args>c[0] c[15]</args><args>c[0] c[24]</args><args>c[0] c[27]</args><args>c[0] c[32]</args>
      <args>c[0] c[42]</args><args>c[0] c[44]</args><args>c[0] c[46]</args><args>c[0] c[56]</args>
      <args>c[0] c[59]</args><args>c[1] c[6]</args><args>c[1] c[7]</args><args>c[1] c[12]</args>
      <args>c[1] c[16]</args><args>c[1] c[29]</args><args>c[1] c[30]</args><args>c[1] c[33]</args>
      <args>c[1] c[35]</args><args>c[2] c[9]</args><args>c[2] c[10]</args><args>c[2] c[15]</args>
      <args>c[2] c[17]</args><args>c[2] c[20]</args><args>c[2] c[22]</args><args>c[2] c[43]</args>
      <args>c[2] c[49]</args><args>c[3] c[11]</args><args>c[3] c[28]</args><args>c[3] c[29]</args>
      <args>c[3] c[38]</args><args>c[3] c[40]</args><args>c[3] c[43]</args><args>c[3] c[44]</args>
      <args>c[3] c[51]</args><args>c[4] c[18]</args><args>c[4] c[22]</args><args>c[4] c[29]</args>
      <args>c[4] c[42]</args><args>c[4] c[44]</args><args>c[4] c[47]</args><args>c[4] c[49]</args>
      <args>c[4] c[53]</args><args>c[4] c[58]</args><args>c[5] c[29]</args><args>c[5] c[31]</args>
      <args>c[5] c[40]</args><args>c[5] c[47]</args><args>c[5] c[55]</args><args>c[6] c[14]</args>
      <args>c[6] c[31]</args><args>c[6] c[47]</args><args>c[6] c[51]</args><args>c[7] c[8]</args>
      <args>c[7] c[20]</args><args>c[7] c[48]</args><args>c[8] c[9]</args><args>c[8] c[11]</args>
      <args>c[8] c[20]</args><args>c[8] c[24]</args><args>c[8] c[25]</args><args>c[8] c[39]</args>
      <args>c[8] c[40]</args><args>c[8] c[44]</args><args>c[8] c[48]</args><args>c[8] c[51]</args>
      <args>c[8] c[52]</args><args>c[8] c[53]</args><args>c[9] c[29]</args><args>c[9] c[43]</args>
      <args>c[9] c[46]</args><args>c[9] c[54]</args><args>c[9] c[55]</args><args>c[10] c[12]</args>
      <args>c[10] c[17]</args><args>c[10] c[20]</args><args>c[10] c[21]</args><args>c[10] c[37]</args>
      <args>c[10] c[38]</args><args>c[10] c[49]</args><args>c[11] c[15]</args><args>c[11] c[19]</args>
      <args>c[11] c[29]</args><args>c[11] c[33]</args><args>c[11] c[34]</args><args>c[11] c[38]</args>
      <args>c[11] c[52]</args><args>c[11] c[58]</args><args>c[12] c[13]</args><args>c[12] c[15]</args>
      <args>c[12] c[26]</args><args>c[12] c[30]</args><args>c[12] c[39]</args><args>c[12] c[42]</args>
      <args>c[12] c[48]</args><args>c[12] c[51]</args><args>c[12] c[54]</args><args>c[13] c[14]</args>
      <args>c[13] c[19]</args><args>c[13] c[20]</args><args>c[13] c[29]</args><args>c[13] c[43]</args>
      <args>c[13] c[47]</args><args>c[14] c[17]</args><args>c[14] c[25]</args><args>c[14] c[28]</args>
      <args>c[14] c[36]</args><args>c[14] c[37]</args><args>c[14] c[51]</args><args>c[14] c[52]</args>
      <args>c[14] c[53]</args><args>c[15] c[26]</args><args>c[15] c[29]</args><args>c[15] c[34]</args>
      <args>c[15] c[44]</args><args>c[15] c[49]</args><args>c[16] c[27]</args><args>c[16] c[28]</args>
      <args>c[16] c[33]</args><args>c[16] c[43]</args><args>c[16] c[55]</args><args>c[17] c[25]</args>
      <args>c[17] c[34]</args><args>c[17] c[42]</args><args>c[17] c[44]</args><args>c[17] c[46]</args>
      <args>c[17] c[48]</args><args>c[18] c[20]</args><args>c[18] c[33]</args><args>c[18] c[44]</args>
      <args>c[18] c[52]</args><args>c[19] c[24]</args><args>c[19] c[30]</args><args>c[19] c[33]</args>
      <args>c[19] c[38]</args><args>c[19] c[40]</args><args>c[19] c[45]</args><args>c[19] c[57]</args>
      <args>c[20] c[21]</args><args>c[20] c[33]</args><args>c[20] c[44]</args><args>c[20] c[55]</args>
      <args>c[21] c[28]</args><args>c[21] c[31]</args><args>c[21] c[58]</args><args>c[22] c[23]</args>
      <args>c[22] c[27]</args><args>c[22] c[40]</args><args>c[22] c[49]</args><args>c[22] c[52]</args>
      <args>c[23] c[27]</args><args>c[23] c[29]</args><args>c[23] c[34]</args><args>c[23] c[43]</args>
      <args>c[23] c[45]</args><args>c[23] c[48]</args><args>c[24] c[30]</args><args>c[24] c[49]</args>
      <args>c[24] c[50]</args><args>c[24] c[56]</args><args>c[24] c[59]</args><args>c[25] c[26]</args>
      <args>c[25] c[32]</args><args>c[25] c[38]</args><args>c[25] c[40]</args><args>c[25] c[47]</args>
      <args>c[25] c[49]</args><args>c[25] c[51]</args><args>c[25] c[57]</args><args>c[25] c[58]</args>
      <args>c[26] c[28]</args><args>c[26] c[31]</args><args>c[26] c[36]</args><args>c[26] c[37]</args>
      <args>c[26] c[46]</args><args>c[26] c[48]</args><args>c[26] c[49]</args><args>c[26] c[54]</args>
      <args>c[26] c[57]</args><args>c[26] c[58]</args><args>c[27] c[32]</args><args>c[27] c[36]</args>
      <args>c[27] c[44]</args><args>c[27] c[47]</args><args>c[27] c[56]</args><args>c[28] c[36]</args>
      <args>c[28] c[38]</args><args>c[28] c[39]</args><args>c[28] c[41]</args><args>c[28] c[49]</args>
      <args>c[28] c[51]</args><args>c[28] c[52]</args><args>c[28] c[54]</args><args>c[28] c[55]</args>
      <args>c[29] c[33]</args><args>c[29] c[43]</args><args>c[29] c[55]</args><args>c[29] c[56]</args>
      <args>c[30] c[34]</args><args>c[30] c[38]</args><args>c[31] c[42]</args><args>c[31] c[43]</args>
      <args>c[31] c[44]</args><args>c[31] c[50]</args><args>c[31] c[52]</args><args>c[31] c[56]</args>
      <args>c[31] c[59]</args><args>c[32] c[35]</args><args>c[32] c[37]</args><args>c[32] c[41]</args>
      <args>c[32] c[53]</args><args>c[33] c[39]</args><args>c[33] c[44]</args><args>c[33] c[45]</args>
      <args>c[34] c[37]</args><args>c[34] c[51]</args><args>c[34] c[52]</args><args>c[34] c[55]</args>
      <args>c[34] c[58]</args><args>c[35] c[37]</args><args>c[35] c[38]</args><args>c[35] c[41]</args>
      <args>c[35] c[57]</args><args>c[36] c[48]</args><args>c[36] c[54]</args><args>c[37] c[39]</args>
      <args>c[37] c[40]</args><args>c[38] c[52]</args><args>c[38] c[59]</args><args>c[39] c[54]</args>
      <args>c[40] c[42]</args><args>c[40] c[52]</args><args>c[40] c[56]</args><args>c[40] c[58]</args>
      <args>c[41] c[54]</args><args>c[41] c[55]</args><args>c[41] c[57]</args><args>c[43] c[49]</args>
      <args>c[43] c[50]</args><args>c[43] c[56]</args><args>c[44] c[53]</args><args>c[44] c[56]</args>
      <args>c[45] c[46]</args><args>c[46] c[54]</args><args>c[47] c[59]</args><args>c[48] c[51]</args>
      <args>c[48] c[52]</args><args>c[48] c[58]</args><args>c[49] c[50]</args><args>c[50] c[54]</args>
      <args>c[52] c[59]</args><args>c[53] c[56]</args><args>c[53] c[57]</args><args>c[53] c[58]</args>
      <args>c[55] c[58]</args><args>c[55] c[59]</args><args>c[56] c[57]</args>
    </group>
  </constraints>
</instance>
