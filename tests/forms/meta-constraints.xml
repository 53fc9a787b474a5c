<instance format="XCSP3" type="CSP">
  <variables>
    <array id="x" size="[4]"> 0..3 </array>
    <array id="y" size="[3][2]"> 0 1 </array>
  </variables>
  <constraints>
    <or note="a note">
      <sum>
        <list> x[] </list>
        <condition> (gt,9) </condition>
      </sum>
      <allDifferent> x[] </allDifferent>
    </or>
    <or>
      <intension> lt(x[0],x[1]) </intension>
      <not>
        <allEqual> x[] </allEqual>
      </not>
      <extension>
        <list> x[0] x[1] </list>
        <supports> (0,1)(2,2) </supports>
      </extension>
    </or>
    <or>
      <intension> lt(x[1],x[2]) </intension>
      <not>
        <allEqual> x[] </allEqual>
      </not>
      <extension>
        <list> x[1] x[2] </list>
        <supports> (0,1)(2,2) </supports>
      </extension>
    </or>
    <or>
      <intension> lt(x[2],x[3]) </intension>
      <not>
        <allEqual> x[] </allEqual>
      </not>
      <extension>
        <list> x[2] x[3] </list>
        <supports> (0,1)(2,2) </supports>
      </extension>
    </or>
    <ifThenElse>
      <sum>
        <list> x[] </list>
        <condition> (gt,5) </condition>
      </sum>
      <allDifferent> x[] </allDifferent>
      <maximum>
        <list> x[] </list>
        <condition> (eq,1) </condition>
      </maximum>
    </ifThenElse>
    <ifThen>
      <intension> gt(x[0],1) </intension>
      <and>
        <count>
          <list> x[] </list>
          <values> 1 </values>
          <condition> (eq,1) </condition>
        </count>
        <element>
          <list> x[] </list>
          <index> x[0] </index>
          <condition> (ne,0) </condition>
        </element>
      </and>
    </ifThen>
    <xor>
      <intension> eq(x[0],1) </intension>
      <nValues>
        <list> x[] </list>
        <condition> (eq,2) </condition>
      </nValues>
      <ordered>
        <list> x[] </list>
        <operator> le </operator>
      </ordered>
    </xor>
    <iff>
      <intension> eq(x[1],0) </intension>
      <minimum>
        <list> x[] </list>
        <condition> (eq,x[1]) </condition>
      </minimum>
    </iff>
    <and>
      <intension> ne(x[0],7) </intension>
      <intension> ge(x[1],0) </intension>
    </and>
    <allEqual>
      <list> y[0][0] y[0][1] </list>
      <list> y[1][0] y[1][1] </list>
      <list> y[2][0] y[2][1] </list>
    </allEqual>
    <allEqual>
      <list> y[0][0] y[0][1] </list>
      <list> y[1][0] y[1][1] </list>
      <list> y[2][0] y[2][1] </list>
      <except> (0,0) </except>
    </allEqual>
  </constraints>
</instance>
