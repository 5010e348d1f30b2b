namespace Plumbline.Schema;

/// <summary>Where Script_Extensions differs from Script in the Unicode Character Database 17.0, for <see cref="RangeTable"/>.</summary>
internal static class ScriptExtensionTable
{
    public const string Differences = """
        Adlam Adlm: 61F 640 204F 2E41;
        Arabic Arab: 60C 61B 61F 640 64B-655 670 204F 2E41 FD3E-FD3F 102E0-102FB;
        Armenian Armn: 308;
        Avestan Avst: B7 2E30-2E31;
        Bengali Beng: 2BC 951-952 964-965 1CD0 1CD2 1CD5-1CD6 1CD8 1CE1 1CEA 1CED 1CF2 1CF5-1CF7 A8F1;
        Bopomofo Bopo: 2C7 2C9-2CB 2D9 3001-3003 3008-3011 3013-301F 302A-302D 3030 3037 30FB FE45-FE46 FF61-FF65;
        Buginese Bugi: A9CF;
        Buhid Buhd: 1735-1736;
        Carian Cari: B7 205A 205D 2E31;
        Caucasian_Albanian Aghb: 304 331 35E;
        Chakma Cakm: 9E6-9EF 1040-1049;
        Cherokee Cher: 300-302 304 30B-30C 323-324 330-331;
        Common Zyyy: B7 2BC 2C7 2C9-2CB 2CD 2D7 2D9 374 60C 61B 61F 640 964-965 10FB 16EB-16ED 1735-1736 1802-1803 1805 1CD3 1CE1 1CE9-1CEC
          1CEE-1CF3 1CF5-1CF7 1CFA 202F 204F 205A 205D 2E17 2E30-2E31 2E3C 2E41 2E43 2FF0-2FFF 3001-3003 3006 3008-3011 3013-301F 3030-3035
          3037 303C-303F 309B-309C 30A0 30FB-30FC 3190-319F 31C0-31E5 31EF 3220-3247 3280-32B0 32C0-32CB 32FF 3358-3370 337B-337F 33E0-33FE
          A700-A707 A830-A839 A92E A9CF FD3E-FD3F FE45-FE46 FF61-FF65 FF70 FF9E-FF9F 10100-10102 10107-10133 10137-1013F 102E1-102FB
          1BCA0-1BCA3 1D360-1D371 1F250-1F251;
        Coptic Copt Qaac: B7 300 304-305 307 374-375 2E17 102E0-102FB;
        Cypriot Cprt: 10100-10102 10107-10133 10137-1013F;
        Cypro_Minoan Cpmn: 10100-10101;
        Cyrillic Cyrl: 2BC 300-302 304 306 308 30B 311 485-486 1DF8 2E43;
        Devanagari Deva: 2BC 951-952 964-965 1CD0-1CF6 1CF8-1CF9 20F0 A830-A839;
        Dogra Dogr: 964-96F A830-A839;
        Duployan Dupl: B7 307-308 30A 323-324 2E3C 1BCA0-1BCA3;
        Elbasan Elba: B7 305;
        Ethiopic Ethi: 30E;
        Georgian Geor: B7 589 10FB 205A 2E31;
        Glagolitic Glag: B7 303 305 484 487 589 10FB 205A 2E43 A66F;
        Gothic Goth: B7 304-305 308 331;
        Grantha Gran: 951-952 964-965 BE6-BF3 1CD0 1CD2-1CD3 1CF2-1CF4 1CF8-1CF9 20F0 1133B 11FD0-11FD1 11FD3;
        Greek Grek: B7 300-301 304 306 308 313 342 345 374 1DC0-1DC1 205D;
        Gujarati Gujr: 951-952 964-965 A830-A839;
        Gunjala_Gondi Gong: B7 964-965;
        Gurmukhi Guru: 951-952 964-965 A830-A839;
        Han Hani: B7 2FF0-2FFF 3001-3003 3006 3008-3011 3013-301F 302A-302D 3030 3037 303C-303F 30FB 3190-319F 31C0-31E5 31EF 3220-3247
          3280-32B0 32C0-32CB 32FF 3358-3370 337B-337F 33E0-33FE A700-A707 FE45-FE46 FF61-FF65 1D360-1D371 1F250-1F251;
        Hangul Hang: 3001-3003 3008-3011 3013-301F 3030 3037 30FB FE45-FE46 FF61-FF65;
        Hanifi_Rohingya Rohg: 60C 61B 61F 640 6D4;
        Hanunoo Hano: 1735-1736;
        Hebrew Hebr: 307-308;
        Hiragana Hira: 3001-3003 3008-3011 3013-301F 3030-3035 3037 303C-303D 3099-309C 30A0 30FB-30FC FE45-FE46 FF61-FF65 FF70 FF9E-FF9F;
        Inherited Zinh Qaai: 300-30E 310-311 313 323-325 32D-32E 330-331 342 345 358 35E 363-36F 485-486 64B-655 670 951-952 1CD0-1CD2
          1CD4-1CE0 1CE2-1CE8 1CED 1CF4 1CF8-1CF9 1DC0-1DC1 1DF8 1DFA 20F0 302A-302D 3099-309A 102E0 1133B;
        Javanese Java: A9CF;
        Kaithi Kthi: 966-96F 2E31 A830-A839;
        Kannada Knda: 951-952 964-965 1CD0 1CD2-1CD3 1CDA 1CF2 1CF4 A830-A835;
        Katakana Kana: 305 323 3001-3003 3008-3011 3013-301F 3030-3035 3037 303C-303D 3099-309C 30A0 30FB-30FC FE45-FE46 FF61-FF65 FF70
          FF9E-FF9F;
        Kayah_Li Kali: A92E;
        Khojki Khoj: AE6-AEF A830-A839;
        Khudawadi Sind: 964-965 A830-A839;
        Latin Latn: B7 2BC 2C7 2C9-2CB 2CD 2D7 2D9 300-30E 310-311 313 323-325 32D-32E 330-331 358 35E 363-36F 485-486 951-952 10FB 1DF8
          202F 20F0 2E17 A700-A707 A92E;
        Limbu Limb: 965;
        Linear_A Lina: 10107-10133;
        Linear_B Linb: 10100-10102 10107-10133 10137-1013F;
        Lisu: 2BC 2CD 300A-300B;
        Lycian Lyci: 205A;
        Lydian Lydi: B7 2E31;
        Mahajani Mahj: B7 964-96F A830-A839;
        Malayalam Mlym: 951-952 964-965 1CDA 1CF2 A830-A832;
        Mandaic Mand: 640;
        Manichaean Mani: 640;
        Masaram_Gondi Gonm: 964-965;
        Meroitic_Hieroglyphs Mero: 205D;
        Modi: A830-A839;
        Mongolian Mong: 1802-1803 1805 202F 3001-3002 3008-300B;
        Multani Mult: A66-A6F;
        Myanmar Mymr: A92E;
        Nandinagari Nand: 951 964-965 CE6-CEF 1CE9 1CF2 1CFA A830-A835;
        Newa: 951-952 1CD5 1CD7-1CD8 1CE2 1CE9 1CEB 1CED;
        Nko Nkoo: 60C 61B 61F FD3E-FD3F;
        Old_Hungarian Hung: 205A 205D 2E31 2E41;
        Old_Permic Perm: B7 300 306-308 313 483;
        Old_Turkic Orkh: 205A 2E30;
        Old_Uyghur Ougr: 640 10AF2;
        Oriya Orya: 951-952 964-965 1CDA 1CF2;
        Osage Osge: 301 304 30B 358;
        Phags_Pa Phag: 1802-1803 1805 202F 3002;
        Psalter_Pahlavi Phlp: 640;
        Runic Runr: 16EB-16ED;
        Samaritan Samr: 2E31;
        Sharada Shrd: 951 1CD7 1CD9 1CDC-1CDD 1CE0 1CEA 1CED A830-A835 A838;
        Shavian Shaw: B7;
        Sinhala Sinh: 964-965 1CF2;
        Sogdian Sogd: 640;
        Syloti_Nagri Sylo: 964-965 9E6-9EF;
        Syriac Syrc: 303-304 307-308 30A 323-325 32D-32E 330-331 60C 61B-61C 61F 640 64B-655 670 1DF8 1DFA;
        Tagalog Tglg: 1735-1736;
        Tagbanwa Tagb: 1735-1736;
        Tai_Le Tale: 300-301 307-308 30C 1040-1049;
        Takri Takr: 964-965 A830-A839;
        Tamil Taml: 951-952 964-965 1CDA A8F3 11301 11303 1133B-1133C;
        Tangut Tang: 2FF0-2FFF 31EF;
        Telugu Telu: 951-952 964-965 1CD5-1CD6 1CD8 1CDA 1CF2;
        Thaana Thaa: 60C 61B-61C 61F 660-669 FDF2 FDFD;
        Thai: 2BC 2D7 303 331;
        Tibetan Tibt: 3008-300B;
        Tifinagh Tfng: 302 304 306-309 323;
        Tirhuta Tirh: 951-952 964-965 1CD5 1CE2 1CF2 A830-A839;
        Toto: 2BC;
        Yezidi Yezi: 60C 61B 61F 660-669;
        Yi Yiii: 3001-3002 3008-3011 3014-301B 30FB FF61-FF65;
        """;
}
