<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job and likely bugs are Error Prone's; these rules cover what neither sees. -->
<module name="Checker">
  <module name="FileLength">
    <property name="max" value="700"/>
  </module>
  <module name="RegexpOnFilename">
    <property name="folderPattern" value="[\\/]org[\\/]gatun[\\/](.*[\\/])?(utils?|impl|common)$"/>
    <message key="regexp.filename.match" value="Name a package for what it holds."/>
  </module>
  <module name="JavadocPackage">
    <property name="id" value="packageInfo"/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="packageInfo"/>
    <property name="files" value="[\\/]src[\\/]test[\\/]|[\\/]examples[\\/][^\\/]+$"/>
  </module>
  <!-- Javadoc is required in the exported packages alone. -->
  <module name="SuppressionSingleFilter">
    <property name="checks" value="MissingJavadoc"/>
    <property name="files"
        value="^(?!.*[\\/]main[\\/]java[\\/]org[\\/]gatun[\\/](tensor|linalg|fft|io|interop|sparse|spark|learn([\\/]\w+)?)[\\/]\w+\.java$)"/>
  </module>
  <module name="SuppressWarningsFilter"/>

  <module name="TreeWalker">
    <module name="SuppressWarningsHolder"/>

    <module name="AvoidStarImport">
      <property name="allowStaticMemberImports" value="true"/>
      <property name="excludes" value="org.gatun.tensor,org.gatun.io"/>
    </module>
    <module name="IllegalImport"/>
    <module name="RedundantImport"/>
    <module name="UnusedImports"/>

    <module name="PackageName"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ParameterName"/>
    <module name="LocalVariableName"/>
    <module name="OuterTypeFilename"/>

    <module name="ArrayTypeStyle"/>
    <module name="ModifierOrder"/>
    <module name="UpperEll"/>
    <module name="NeedBraces">
      <property name="allowSingleLineStatement" value="true"/>
    </module>

    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="NoFinalizer"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="MethodLength">
      <property name="max" value="120"/>
    </module>
    <module name="TodoComment">
      <property name="format" value="\b(TODO|FIXME)\b"/>
    </module>
    <module name="MatchXpath">
      <property name="query"
          value="//ANNOTATION[./IDENT[@text='Property'] and not(./ANNOTATION_MEMBER_VALUE_PAIR/IDENT[@text='seed'])]"/>
      <message key="matchxpath.match" value="Give the property a seed, so that every run tries the same values."/>
    </module>

    <module name="MissingJavadocType"/>
    <module name="MissingJavadocMethod"/>
  </module>
</module>
