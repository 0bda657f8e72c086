<?xml version="1.0" encoding="utf-8"?>
<!-- alias.apk is this manifest alone, unsigned. It was built with Debian's aapt and android-framework-res:
     aapt package -M AndroidManifest.xml -I /usr/share/android-framework-res/framework-res.apk -F alias.apk -->
<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="org.example.chat" android:versionCode="7" android:versionName="1.2">
  <uses-sdk android:minSdkVersion="24" android:targetSdkVersion="29" />
  <application>
    <activity android:name=".Main" />
    <activity-alias android:name=".Festive" android:targetActivity=".Main" android:enabled="false">
      <intent-filter>
        <action android:name="android.intent.action.MAIN" />
        <category android:name="android.intent.category.LAUNCHER" />
      </intent-filter>
    </activity-alias>
    <activity-alias android:name="Plain" android:targetActivity=".Main">
      <intent-filter>
        <action android:name="android.intent.action.MAIN" />
        <category android:name="android.intent.category.LAUNCHER" />
      </intent-filter>
    </activity-alias>
  </application>
</manifest>
