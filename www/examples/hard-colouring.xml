<instance format="XCSP3" type="CSP" note="Four colours for a random graph of 70 vertices and 290 edges.">
  <variables>
    <array id="c" size="[70]"> 0..3 </array>
  </variables>
  <constraints>
    <group>
      <intension> ne(%0,%1) </intension>
      <args>c[0] c[13]</args> <args>c[0] c[18]</args> <args>c[0] c[27]</args> <args>c[0] c[36]</args>
      <args>c[0] c[44]</args> <args>c[0] c[51]</args> <args>c[0] c[57]</args> <args>c[0] c[60]</args>
      <args>c[1] c[14]</args> <args>c[1] c[15]</args> <args>c[1] c[16]</args> <args>c[1] c[19]</args>
      <args>c[1] c[20]</args> <args>c[1] c[25]</args> <args>c[1] c[34]</args> <args>c[1] c[39]</args>
      <args>c[1] c[52]</args> <args>c[2] c[5]</args> <args>c[2] c[20]</args> <args>c[2] c[28]</args>
      <args>c[2] c[33]</args> <args>c[2] c[36]</args> <args>c[2] c[41]</args> <args>c[2] c[54]</args>
      <args>c[2] c[68]</args> <args>c[2] c[69]</args> <args>c[3] c[5]</args> <args>c[3] c[7]</args>
      <args>c[3] c[8]</args> <args>c[3] c[11]</args> <args>c[3] c[30]</args> <args>c[3] c[35]</args>
      <args>c[3] c[45]</args> <args>c[3] c[65]</args> <args>c[4] c[7]</args> <args>c[4] c[21]</args>
      <args>c[4] c[39]</args> <args>c[4] c[46]</args> <args>c[4] c[47]</args> <args>c[4] c[69]</args>
      <args>c[5] c[10]</args> <args>c[5] c[14]</args> <args>c[5] c[17]</args> <args>c[5] c[32]</args>
      <args>c[5] c[35]</args> <args>c[5] c[38]</args> <args>c[5] c[39]</args> <args>c[5] c[57]</args>
      <args>c[5] c[61]</args> <args>c[5] c[63]</args> <args>c[6] c[10]</args> <args>c[6] c[14]</args>
      <args>c[6] c[16]</args> <args>c[6] c[26]</args> <args>c[6] c[33]</args> <args>c[6] c[34]</args>
      <args>c[6] c[41]</args> <args>c[6] c[45]</args> <args>c[6] c[46]</args> <args>c[6] c[50]</args>
      <args>c[7] c[12]</args> <args>c[7] c[14]</args> <args>c[7] c[42]</args> <args>c[7] c[47]</args>
      <args>c[7] c[50]</args> <args>c[7] c[51]</args> <args>c[7] c[55]</args> <args>c[7] c[59]</args>
      <args>c[7] c[60]</args> <args>c[7] c[68]</args> <args>c[7] c[69]</args> <args>c[8] c[54]</args>
      <args>c[9] c[27]</args> <args>c[9] c[32]</args> <args>c[9] c[57]</args> <args>c[9] c[60]</args>
      <args>c[10] c[13]</args> <args>c[10] c[18]</args> <args>c[10] c[28]</args> <args>c[10] c[33]</args>
      <args>c[10] c[47]</args> <args>c[10] c[50]</args> <args>c[10] c[60]</args> <args>c[10] c[64]</args>
      <args>c[11] c[29]</args> <args>c[11] c[30]</args> <args>c[11] c[35]</args> <args>c[11] c[39]</args>
      <args>c[11] c[44]</args> <args>c[11] c[51]</args> <args>c[11] c[54]</args> <args>c[11] c[56]</args>
      <args>c[11] c[68]</args> <args>c[12] c[16]</args> <args>c[12] c[25]</args> <args>c[12] c[39]</args>
      <args>c[12] c[41]</args> <args>c[13] c[19]</args> <args>c[13] c[26]</args> <args>c[13] c[52]</args>
      <args>c[13] c[55]</args> <args>c[13] c[61]</args> <args>c[14] c[18]</args> <args>c[14] c[23]</args>
      <args>c[14] c[35]</args> <args>c[14] c[53]</args> <args>c[15] c[17]</args> <args>c[15] c[34]</args>
      <args>c[15] c[63]</args> <args>c[15] c[66]</args> <args>c[15] c[68]</args> <args>c[16] c[18]</args>
      <args>c[16] c[28]</args> <args>c[16] c[40]</args> <args>c[16] c[41]</args> <args>c[16] c[42]</args>
      <args>c[16] c[46]</args> <args>c[16] c[54]</args> <args>c[16] c[60]</args> <args>c[16] c[66]</args>
      <args>c[16] c[68]</args> <args>c[17] c[24]</args> <args>c[17] c[31]</args> <args>c[17] c[36]</args>
      <args>c[17] c[60]</args> <args>c[17] c[61]</args> <args>c[17] c[65]</args> <args>c[18] c[38]</args>
      <args>c[18] c[41]</args> <args>c[18] c[64]</args> <args>c[19] c[24]</args> <args>c[19] c[25]</args>
      <args>c[19] c[37]</args> <args>c[19] c[50]</args> <args>c[19] c[54]</args> <args>c[20] c[23]</args>
      <args>c[20] c[26]</args> <args>c[20] c[27]</args> <args>c[20] c[36]</args> <args>c[20] c[42]</args>
      <args>c[20] c[45]</args> <args>c[20] c[50]</args> <args>c[20] c[56]</args> <args>c[20] c[57]</args>
      <args>c[21] c[37]</args> <args>c[21] c[42]</args> <args>c[21] c[50]</args> <args>c[21] c[54]</args>
      <args>c[21] c[62]</args> <args>c[21] c[65]</args> <args>c[21] c[66]</args> <args>c[22] c[23]</args>
      <args>c[22] c[29]</args> <args>c[22] c[30]</args> <args>c[22] c[33]</args> <args>c[22] c[34]</args>
      <args>c[22] c[50]</args> <args>c[22] c[54]</args> <args>c[22] c[55]</args> <args>c[22] c[65]</args>
      <args>c[22] c[68]</args> <args>c[23] c[29]</args> <args>c[23] c[36]</args> <args>c[23] c[37]</args>
      <args>c[23] c[46]</args> <args>c[23] c[51]</args> <args>c[23] c[52]</args> <args>c[23] c[65]</args>
      <args>c[24] c[42]</args> <args>c[24] c[51]</args> <args>c[24] c[62]</args> <args>c[24] c[65]</args>
      <args>c[24] c[68]</args> <args>c[25] c[38]</args> <args>c[25] c[50]</args> <args>c[25] c[57]</args>
      <args>c[26] c[28]</args> <args>c[26] c[38]</args> <args>c[26] c[48]</args> <args>c[26] c[52]</args>
      <args>c[27] c[28]</args> <args>c[27] c[32]</args> <args>c[27] c[34]</args> <args>c[27] c[46]</args>
      <args>c[27] c[55]</args> <args>c[27] c[59]</args> <args>c[27] c[60]</args> <args>c[27] c[67]</args>
      <args>c[28] c[45]</args> <args>c[29] c[30]</args> <args>c[29] c[62]</args> <args>c[29] c[65]</args>
      <args>c[29] c[69]</args> <args>c[30] c[35]</args> <args>c[30] c[44]</args> <args>c[30] c[52]</args>
      <args>c[30] c[57]</args> <args>c[30] c[64]</args> <args>c[30] c[68]</args> <args>c[31] c[33]</args>
      <args>c[31] c[47]</args> <args>c[31] c[50]</args> <args>c[31] c[51]</args> <args>c[31] c[59]</args>
      <args>c[31] c[62]</args> <args>c[31] c[66]</args> <args>c[32] c[36]</args> <args>c[32] c[43]</args>
      <args>c[32] c[45]</args> <args>c[32] c[49]</args> <args>c[32] c[64]</args> <args>c[32] c[65]</args>
      <args>c[32] c[68]</args> <args>c[33] c[44]</args> <args>c[33] c[57]</args> <args>c[33] c[63]</args>
      <args>c[34] c[35]</args> <args>c[34] c[42]</args> <args>c[34] c[54]</args> <args>c[34] c[58]</args>
      <args>c[34] c[62]</args> <args>c[35] c[46]</args> <args>c[35] c[55]</args> <args>c[35] c[59]</args>
      <args>c[35] c[62]</args> <args>c[36] c[48]</args> <args>c[36] c[52]</args> <args>c[36] c[60]</args>
      <args>c[36] c[63]</args> <args>c[36] c[66]</args> <args>c[37] c[45]</args> <args>c[37] c[46]</args>
      <args>c[37] c[57]</args> <args>c[37] c[65]</args> <args>c[38] c[46]</args> <args>c[38] c[49]</args>
      <args>c[38] c[51]</args> <args>c[38] c[52]</args> <args>c[38] c[54]</args> <args>c[38] c[60]</args>
      <args>c[38] c[65]</args> <args>c[39] c[41]</args> <args>c[39] c[43]</args> <args>c[39] c[48]</args>
      <args>c[39] c[63]</args> <args>c[39] c[68]</args> <args>c[40] c[58]</args> <args>c[40] c[60]</args>
      <args>c[40] c[67]</args> <args>c[41] c[46]</args> <args>c[41] c[48]</args> <args>c[41] c[60]</args>
      <args>c[42] c[48]</args> <args>c[42] c[57]</args> <args>c[42] c[59]</args> <args>c[43] c[46]</args>
      <args>c[43] c[66]</args> <args>c[44] c[53]</args> <args>c[44] c[65]</args> <args>c[44] c[68]</args>
      <args>c[45] c[49]</args> <args>c[45] c[63]</args> <args>c[45] c[67]</args> <args>c[46] c[55]</args>
      <args>c[46] c[56]</args> <args>c[46] c[64]</args> <args>c[46] c[69]</args> <args>c[47] c[54]</args>
      <args>c[47] c[55]</args> <args>c[47] c[56]</args> <args>c[47] c[57]</args> <args>c[48] c[57]</args>
      <args>c[48] c[65]</args> <args>c[48] c[68]</args> <args>c[49] c[56]</args> <args>c[50] c[63]</args>
      <args>c[51] c[55]</args> <args>c[51] c[58]</args> <args>c[52] c[56]</args> <args>c[53] c[56]</args>
      <args>c[53] c[68]</args> <args>c[54] c[60]</args> <args>c[54] c[64]</args> <args>c[55] c[58]</args>
      <args>c[57] c[65]</args> <args>c[59] c[65]</args> <args>c[61] c[67]</args> <args>c[63] c[64]</args>
      <args>c[64] c[69]</args> <args>c[65] c[67]</args>
    </group>
  </constraints>
</instance>
