<instance format="XCSP3" type="CSP" note="Colour a random graph of 45 vertices and 290 edges with 5 colours.">
  <variables>
    <array id="c" size="[45]"> 1..5 </array>
  </variables>
  <constraints>
    <group>
      <intension> ne(%0,%1) </intension>
      <args>c[0] c[4]</args><args>c[0] c[8]</args><args>c[0] c[10]</args><args>c[0] c[14]</args>
      <args>c[0] c[19]</args><args>c[0] c[21]</args><args>c[0] c[27]</args><args>c[0] c[33]</args>
      <args>c[0] c[37]</args><args>c[0] c[38]</args><args>c[0] c[42]</args><args>c[0] c[44]</args>
      <args>c[1] c[2]</args><args>c[1] c[3]</args><args>c[1] c[5]</args><args>c[1] c[10]</args><args>c[1] c[14]</args>
      <args>c[1] c[18]</args><args>c[1] c[19]</args><args>c[1] c[21]</args><args>c[1] c[26]</args>
      <args>c[1] c[34]</args><args>c[1] c[37]</args><args>c[1] c[41]</args><args>c[1] c[42]</args>
      <args>c[2] c[4]</args><args>c[2] c[7]</args><args>c[2] c[8]</args><args>c[2] c[11]</args><args>c[2] c[15]</args>
      <args>c[2] c[19]</args><args>c[2] c[21]</args><args>c[2] c[24]</args><args>c[2] c[32]</args>
      <args>c[2] c[35]</args><args>c[2] c[41]</args><args>c[3] c[5]</args><args>c[3] c[14]</args>
      <args>c[3] c[20]</args><args>c[3] c[23]</args><args>c[3] c[28]</args><args>c[3] c[31]</args>
      <args>c[3] c[33]</args><args>c[3] c[35]</args><args>c[3] c[37]</args><args>c[3] c[40]</args>
      <args>c[3] c[43]</args><args>c[3] c[44]</args><args>c[4] c[6]</args><args>c[4] c[7]</args><args>c[4] c[8]</args>
      <args>c[4] c[11]</args><args>c[4] c[16]</args><args>c[4] c[17]</args><args>c[4] c[23]</args>
      <args>c[4] c[27]</args><args>c[4] c[30]</args><args>c[4] c[31]</args><args>c[4] c[33]</args>
      <args>c[4] c[34]</args><args>c[4] c[35]</args><args>c[4] c[38]</args><args>c[4] c[40]</args>
      <args>c[4] c[41]</args><args>c[4] c[42]</args><args>c[5] c[8]</args><args>c[5] c[9]</args>
      <args>c[5] c[11]</args><args>c[5] c[12]</args><args>c[5] c[15]</args><args>c[5] c[16]</args>
      <args>c[5] c[19]</args><args>c[5] c[20]</args><args>c[5] c[23]</args><args>c[5] c[30]</args>
      <args>c[5] c[33]</args><args>c[5] c[34]</args><args>c[5] c[37]</args><args>c[5] c[39]</args>
      <args>c[5] c[43]</args><args>c[5] c[44]</args><args>c[6] c[11]</args><args>c[6] c[12]</args>
      <args>c[6] c[13]</args><args>c[6] c[14]</args><args>c[6] c[17]</args><args>c[6] c[18]</args>
      <args>c[6] c[23]</args><args>c[6] c[24]</args><args>c[6] c[25]</args><args>c[6] c[26]</args>
      <args>c[6] c[32]</args><args>c[6] c[33]</args><args>c[6] c[36]</args><args>c[6] c[40]</args>
      <args>c[6] c[41]</args><args>c[6] c[42]</args><args>c[6] c[44]</args><args>c[7] c[8]</args>
      <args>c[7] c[13]</args><args>c[7] c[16]</args><args>c[7] c[17]</args><args>c[7] c[18]</args>
      <args>c[7] c[19]</args><args>c[7] c[20]</args><args>c[7] c[21]</args><args>c[7] c[24]</args>
      <args>c[7] c[28]</args><args>c[7] c[31]</args><args>c[7] c[33]</args><args>c[7] c[38]</args>
      <args>c[7] c[40]</args><args>c[7] c[43]</args><args>c[8] c[13]</args><args>c[8] c[14]</args>
      <args>c[8] c[15]</args><args>c[8] c[16]</args><args>c[8] c[17]</args><args>c[8] c[19]</args>
      <args>c[8] c[24]</args><args>c[8] c[29]</args><args>c[8] c[30]</args><args>c[8] c[31]</args>
      <args>c[8] c[36]</args><args>c[9] c[14]</args><args>c[9] c[15]</args><args>c[9] c[18]</args>
      <args>c[9] c[21]</args><args>c[9] c[22]</args><args>c[9] c[23]</args><args>c[9] c[31]</args>
      <args>c[9] c[40]</args><args>c[10] c[12]</args><args>c[10] c[13]</args><args>c[10] c[15]</args>
      <args>c[10] c[17]</args><args>c[10] c[20]</args><args>c[10] c[21]</args><args>c[10] c[27]</args>
      <args>c[10] c[28]</args><args>c[10] c[29]</args><args>c[10] c[35]</args><args>c[10] c[36]</args>
      <args>c[10] c[38]</args><args>c[10] c[39]</args><args>c[10] c[43]</args><args>c[11] c[13]</args>
      <args>c[11] c[14]</args><args>c[11] c[16]</args><args>c[11] c[17]</args><args>c[11] c[21]</args>
      <args>c[11] c[23]</args><args>c[11] c[24]</args><args>c[11] c[29]</args><args>c[11] c[32]</args>
      <args>c[11] c[34]</args><args>c[11] c[37]</args><args>c[12] c[13]</args><args>c[12] c[16]</args>
      <args>c[12] c[21]</args><args>c[12] c[24]</args><args>c[12] c[26]</args><args>c[12] c[33]</args>
      <args>c[12] c[34]</args><args>c[12] c[35]</args><args>c[12] c[40]</args><args>c[12] c[41]</args>
      <args>c[13] c[22]</args><args>c[13] c[23]</args><args>c[13] c[26]</args><args>c[13] c[28]</args>
      <args>c[13] c[30]</args><args>c[13] c[38]</args><args>c[13] c[40]</args><args>c[14] c[21]</args>
      <args>c[14] c[22]</args><args>c[14] c[28]</args><args>c[14] c[30]</args><args>c[14] c[31]</args>
      <args>c[14] c[37]</args><args>c[14] c[39]</args><args>c[15] c[20]</args><args>c[15] c[21]</args>
      <args>c[15] c[23]</args><args>c[15] c[32]</args><args>c[15] c[39]</args><args>c[15] c[43]</args>
      <args>c[15] c[44]</args><args>c[16] c[18]</args><args>c[16] c[19]</args><args>c[16] c[29]</args>
      <args>c[16] c[35]</args><args>c[16] c[42]</args><args>c[17] c[19]</args><args>c[17] c[26]</args>
      <args>c[17] c[27]</args><args>c[17] c[30]</args><args>c[17] c[36]</args><args>c[17] c[38]</args>
      <args>c[17] c[40]</args><args>c[17] c[41]</args><args>c[18] c[21]</args><args>c[18] c[22]</args>
      <args>c[18] c[27]</args><args>c[18] c[29]</args><args>c[18] c[30]</args><args>c[18] c[36]</args>
      <args>c[18] c[37]</args><args>c[18] c[42]</args><args>c[18] c[43]</args><args>c[19] c[22]</args>
      <args>c[19] c[23]</args><args>c[19] c[24]</args><args>c[19] c[25]</args><args>c[19] c[27]</args>
      <args>c[19] c[38]</args><args>c[19] c[39]</args><args>c[19] c[42]</args><args>c[19] c[44]</args>
      <args>c[20] c[22]</args><args>c[20] c[24]</args><args>c[20] c[27]</args><args>c[20] c[33]</args>
      <args>c[20] c[35]</args><args>c[21] c[22]</args><args>c[21] c[25]</args><args>c[21] c[29]</args>
      <args>c[21] c[33]</args><args>c[21] c[42]</args><args>c[22] c[24]</args><args>c[22] c[35]</args>
      <args>c[22] c[38]</args><args>c[22] c[40]</args><args>c[22] c[42]</args><args>c[23] c[29]</args>
      <args>c[23] c[37]</args><args>c[23] c[44]</args><args>c[24] c[28]</args><args>c[24] c[38]</args>
      <args>c[24] c[43]</args><args>c[25] c[28]</args><args>c[25] c[37]</args><args>c[25] c[38]</args>
      <args>c[25] c[42]</args><args>c[26] c[27]</args><args>c[26] c[29]</args><args>c[26] c[32]</args>
      <args>c[26] c[34]</args><args>c[26] c[39]</args><args>c[26] c[40]</args><args>c[27] c[28]</args>
      <args>c[27] c[30]</args><args>c[27] c[31]</args><args>c[27] c[34]</args><args>c[27] c[37]</args>
      <args>c[27] c[39]</args><args>c[28] c[32]</args><args>c[28] c[34]</args><args>c[28] c[35]</args>
      <args>c[28] c[38]</args><args>c[28] c[40]</args><args>c[28] c[43]</args><args>c[28] c[44]</args>
      <args>c[29] c[35]</args><args>c[29] c[44]</args><args>c[30] c[32]</args><args>c[30] c[34]</args>
      <args>c[30] c[39]</args><args>c[31] c[34]</args><args>c[31] c[36]</args><args>c[31] c[37]</args>
      <args>c[31] c[44]</args><args>c[32] c[33]</args><args>c[32] c[38]</args><args>c[32] c[39]</args>
      <args>c[32] c[43]</args><args>c[33] c[36]</args><args>c[33] c[41]</args><args>c[34] c[35]</args>
      <args>c[34] c[39]</args><args>c[35] c[36]</args><args>c[35] c[40]</args><args>c[36] c[43]</args>
      <args>c[36] c[44]</args><args>c[37] c[43]</args><args>c[38] c[43]</args><args>c[38] c[44]</args>
      <args>c[39] c[40]</args><args>c[39] c[41]</args><args>c[40] c[42]</args>
    </group>
  </constraints>
</instance>
