// SPDX-License-Identifier: GPL-2.0-only
/* What Unicode characters look like, join into, and can be replaced by. */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "../../visibility.h"
#include "tables.h"

#define HIRAGANA_FIRST		0x3041
#define HIRAGANA_LAST		0x3096
#define COMBINING_VOICED	0x3099
#define COMBINING_SEMI_VOICED	0x309a
#define KATAKANA_FIRST		0x30a1
#define KATAKANA_LAST		0x30fa
#define FULL_WIDTH_FIRST	0xff01
#define FULL_WIDTH_LAST		0xff5e
#define HIRAGANA_TO_KATAKANA	(KATAKANA_FIRST - HIRAGANA_FIRST)

/*
 * A character and another of the same shape in 5x8 dots, sorted. A pair is here
 * both ways round if a ROM may have either. In numbers, as twins look alike.
 */
VISIBLE_IF_KUNIT const u16 auxlcd_twins[][2] = {
	{ 0x00a0, ' ' }, { 0x00b0, 0xff9f }, { 0x00b5, 0x03bc }, /* space ° µ */
	{ 0x00b7, 0xff65 }, { 0x00cb, 0x0401 }, { 0x00df, 0x03b2 }, /* · Ë ß */
	{ 0x00eb, 0x0451 }, { 0x0110, 0x00d0 }, { 0x0138, 0x043a }, /* ë Đ ĸ */
	{ 0x02bc, '\'' }, { 0x037e, ';' }, { 0x0391, 'A' }, /* ʼ ; Α */
	{ 0x0392, 'B' }, { 0x0393, 0x0413 }, { 0x0395, 'E' }, /* Β Γ Ε */
	{ 0x0396, 'Z' }, { 0x0397, 'H' }, { 0x0399, 'I' }, /* Ζ Η Ι */
	{ 0x039a, 'K' }, { 0x039c, 'M' }, { 0x039d, 'N' }, /* Κ Μ Ν */
	{ 0x039f, 'O' }, { 0x03a0, 0x041f }, { 0x03a1, 'P' }, /* Ο Π Ρ */
	{ 0x03a4, 'T' }, { 0x03a5, 'Y' }, { 0x03a6, 0x0424 }, /* Τ Υ Φ */
	{ 0x03a7, 'X' }, { 0x03aa, 0x00cf }, { 0x03ab, 0x0178 }, /* Χ Ϊ Ϋ */
	{ 0x03ba, 0x0138 }, { 0x03bc, 0x00b5 }, { 0x03bd, 'v' }, /* κ μ ν */
	{ 0x03bf, 'o' }, { 0x03cc, 0x00f3 }, { 0x0400, 0x00c8 }, /* ο ό Ѐ */
	{ 0x0401, 0x00cb }, { 0x0405, 'S' }, { 0x0406, 'I' }, /* Ё Ѕ І */
	{ 0x0407, 0x00cf }, { 0x0408, 'J' }, { 0x0410, 'A' }, /* Ї Ј А */
	{ 0x0412, 'B' }, { 0x0413, 0x0393 }, { 0x0415, 'E' }, /* В Г Е */
	{ 0x041a, 'K' }, { 0x041c, 'M' }, { 0x041d, 'H' }, /* К М Н */
	{ 0x041e, 'O' }, { 0x041f, 0x03a0 }, { 0x0420, 'P' }, /* О П Р */
	{ 0x0421, 'C' }, { 0x0422, 'T' }, { 0x0424, 0x03a6 }, /* С Т Ф */
	{ 0x0425, 'X' }, { 0x0430, 'a' }, { 0x0435, 'e' }, /* Х а е */
	{ 0x043a, 0x0138 }, { 0x043e, 'o' }, { 0x0440, 'p' }, /* к о р */
	{ 0x0441, 'c' }, { 0x0443, 'y' }, { 0x0445, 'x' }, /* с у х */
	{ 0x0450, 0x00e8 }, { 0x0451, 0x00eb }, { 0x0455, 's' }, /* ѐ ё ѕ */
	{ 0x0456, 'i' }, { 0x0457, 0x00ef }, { 0x0458, 'j' }, /* і ї ј */
	{ 0x045b, 0x0127 }, { 0x2000, ' ' }, { 0x2001, ' ' }, /* ћ space */
	{ 0x2002, ' ' }, { 0x2003, ' ' }, { 0x2004, ' ' }, /* space */
	{ 0x2005, ' ' }, { 0x2006, ' ' }, { 0x2007, ' ' }, /* space */
	{ 0x2008, ' ' }, { 0x2009, ' ' }, { 0x200a, ' ' }, /* space */
	{ 0x2010, '-' }, { 0x2011, '-' }, { 0x2012, '-' }, /* ‐ ‑ ‒ */
	{ 0x2013, '-' }, { 0x2014, '-' }, { 0x2015, '-' }, /* – — ― */
	{ 0x2018, '\'' }, { 0x2019, '\'' }, { 0x201a, ',' }, /* ‘ ’ ‚ */
	{ 0x201c, '"' }, { 0x201d, '"' }, { 0x2028, ' ' }, /* “ ” space */
	{ 0x2029, ' ' }, { 0x202f, ' ' }, { 0x2032, '\'' }, /* space ′ */
	{ 0x2033, '"' }, { 0x2044, '/' }, { 0x205f, ' ' }, /* ″ ⁄ space */
	{ 0x2126, 0x03a9 }, { 0x212a, 'K' }, { 0x212b, 0x00c5 }, /* Ω K Å */
	{ 0x21b2, 0x21b5 }, { 0x2206, 0x0394 }, { 0x220f, 0x03a0 }, /* ↲ ∆ ∏ */
	{ 0x2211, 0x03a3 }, { 0x2212, '-' }, { 0x2215, '/' }, /* ∑ − ∕ */
	{ 0x2217, '*' }, { 0x2223, '|' }, { 0x2236, ':' }, /* ∗ ∣ ∶ */
	{ 0x223c, '~' }, { 0x23ce, 0x21b5 }, { 0x23f4, 0x25c0 }, /* ∼ ⏎ ⏴ */
	{ 0x23f5, 0x25b6 }, { 0x23f9, 0x25a0 }, { 0x23fa, 0x25cf }, /* ⏵ ⏹ ⏺ */
	{ 0x2589, 0x2588 }, { 0x258b, 0x258c }, { 0x258e, 0x258d }, /* ▉ ▋ ▎ */
	{ 0x25ba, 0x25b6 }, { 0x25c4, 0x25c0 }, { 0x2610, 0x25a1 }, /* ► ◄ ☐ */
	{ 0x2666, 0x25c6 }, { 0x266b, 0x266c }, { 0x266c, 0x266b }, /* ♦ ♫ ♬ */
	{ 0x2714, 0x2713 }, { 0x2718, 0x2717 }, { 0x2764, 0x2665 }, /* ✔ ✘ ❤ */
	{ 0x27a1, 0x2192 }, { 0x2b05, 0x2190 }, { 0x2b06, 0x2191 }, /* ➡ ⬅ ⬆ */
	{ 0x2b07, 0x2193 }, { 0x2b50, 0x2605 }, { 0x3000, ' ' }, /* ⬇ ⭐ space */
	{ 0x3001, 0xff64 }, { 0x3002, 0xff61 }, { 0x300c, 0xff62 }, /* 、 。 「 */
	{ 0x300d, 0xff63 }, { 0x301c, '~' }, { 0x309b, 0xff9e }, /* 」 〜 ゛ */
	{ 0x309c, 0xff9f }, { 0x30fb, 0xff65 }, { 0x30fc, 0xff70 }, /* ゜ ・ ー */
	{ 0xffe0, 0x00a2 }, { 0xffe1, 0x00a3 }, { 0xffe5, 0x00a5 }, /* ￠ ￡ ￥ */
};
EXPORT_SYMBOL_IF_KUNIT(auxlcd_twins);
LCD_EXPORT_SIZE(auxlcd_twins);

/* The half-width letter and voicing mark for each katakana; a space for none. */
VISIBLE_IF_KUNIT const LCD_WCHAR auxlcd_katakana[] =
	L"ｧ ｱ ｨ ｲ ｩ ｳ ｪ ｴ ｫ ｵ ｶ ｶﾞｷ ｷﾞｸ ｸﾞ" /* U+30A1 */
	L"ｹ ｹﾞｺ ｺﾞｻ ｻﾞｼ ｼﾞｽ ｽﾞｾ ｾﾞｿ ｿﾞ" /* U+30B1 */
	L"ﾀ ﾀﾞﾁ ﾁﾞｯ ﾂ ﾂﾞﾃ ﾃﾞﾄ ﾄﾞﾅ ﾆ ﾇ ﾈ " /* U+30BF */
	L"ﾉ ﾊ ﾊﾞﾊﾟﾋ ﾋﾞﾋﾟﾌ ﾌﾞﾌﾟﾍ ﾍﾞﾍﾟﾎ " /* U+30CE */
	L"ﾎﾞﾎﾟﾏ ﾐ ﾑ ﾒ ﾓ ｬ ﾔ ｭ ﾕ ｮ ﾖ ﾗ ﾘ ﾙ ﾚ " /* U+30DC */
	L"ﾛ   ﾜ     ｦ ﾝ ｳﾞ    ﾜﾞ    ｦﾞ"; /* U+30ED */
EXPORT_SYMBOL_IF_KUNIT(auxlcd_katakana);
LCD_EXPORT_SIZE(auxlcd_katakana);

VISIBLE_IF_KUNIT const struct lcd_accent auxlcd_accents[] = {
	{ 0x0300, L"AÀ EÈ IÌ OÒ UÙ aà eè iì oò uù ЕЀ ИЍ еѐ иѝ " },
	{ 0x0301, L"AÁ EÉ IÍ OÓ UÚ YÝ aá eé ií oó uú yý CĆ cć LĹ lĺ NŃ nń RŔ " },
	{ 0x0301, L"rŕ SŚ sś ZŹ zź ΑΆ ΕΈ ΗΉ ΙΊ ΟΌ ΥΎ ΩΏ ϊΐ αά εέ ηή " },
	{ 0x0301, L"ιί ϋΰ οό υύ ωώ ГЃ КЌ гѓ кќ " },
	{ 0x0302, L"AÂ EÊ IÎ OÔ UÛ aâ eê iî oô uû CĈ cĉ GĜ gĝ HĤ hĥ JĴ jĵ SŜ " },
	{ 0x0302, L"sŝ WŴ wŵ YŶ yŷ " },
	{ 0x0303, L"AÃ NÑ OÕ aã nñ oõ IĨ iĩ UŨ uũ " },
	{ 0x0304, L"AĀ aā EĒ eē IĪ iī OŌ oō UŪ uū " },
	{ 0x0306, L"AĂ aă EĔ eĕ GĞ gğ IĬ iĭ OŎ oŏ UŬ uŭ УЎ ИЙ ий уў " },
	{ 0x0307, L"CĊ cċ EĖ eė GĠ gġ Iİ ZŻ zż " },
	{ 0x0308, L"AÄ EË IÏ OÖ UÜ aä eë iï oö uü yÿ YŸ ΙΪ ΥΫ ιϊ υϋ ЕЁ " },
	{ 0x0308, L"ІЇ её ії " },
	{ 0x030a, L"AÅ aå UŮ uů " },
	{ 0x030b, L"OŐ oő UŰ uű " },
	{ 0x030c, L"CČ cč DĎ dď EĚ eě LĽ lľ NŇ nň RŘ rř SŠ sš TŤ tť ZŽ zž " },
	{ 0x031b, L"OƠ oơ UƯ uư " },
	{ 0x0326, L"SȘ sș TȚ tț " },
	{ 0x0327, L"CÇ cç GĢ gģ KĶ kķ LĻ lļ NŅ nņ RŖ rŗ SŞ sş TŢ tţ " },
	{ 0x0328, L"AĄ aą EĘ eę IĮ iį UŲ uų " },
	{ 0x0338, L"=≠ " },
};
EXPORT_SYMBOL_IF_KUNIT(auxlcd_accents);
LCD_EXPORT_SIZE(auxlcd_accents);

/*
 * A character and its stand-in, sorted. Accents come off one at a time, and small
 * Cyrillic letters go by way of the capitals, which A02 has.
 */
VISIBLE_IF_KUNIT const LCD_WCHAR auxlcd_fallbacks[] =
	L"\\/ {( |! }) ~- ¡! ¢c £L ¤* ¥Y ¦| §S ¨\" ©C ªa «< ¬- ®R ¯- " /* U+005C */
	L"°o ±+ ²2 ³3 ´' µu ¶P ·. ¸, ¹1 ºo »> ¼/ ½/ ¾/ ¿? ÀA ÁA " /* U+00B0 */
	L"ÂA ÃA ÄA ÅA ÆA ÇC ÈE ÉE ÊE ËE ÌI ÍI ÎI ÏI ÐD ÑN ÒO ÓO " /* U+00C2 */
	L"ÔO ÕO ÖO ×x ØO ÙU ÚU ÛU ÜU ÝY ÞP ßs àa áa âa ãa äa åa " /* U+00D4 */
	L"æa çc èe ée êe ëe ìi íi îi ïi ðd ñn òo óo ôo õo öo ÷/ " /* U+00E6 */
	L"øo ùu úu ûu üu ýy þp ÿy ĀA āa ĂA ăa ĄA ąa ĆC ćc ĈC ĉc " /* U+00F8 */
	L"ĊC ċc ČC čc ĎD ďd ĐD đd ĒE ēe ĔE ĕe ĖE ėe ĘE ęe ĚE ěe " /* U+010A */
	L"ĜG ĝg ĞG ğg ĠG ġg ĢG ģg ĤH ĥh ĦH ħh ĨI ĩi ĪI īi ĬI ĭi " /* U+011C */
	L"ĮI įi İI ıi ĲJ ĳj ĴJ ĵj ĶK ķk ĸk ĹL ĺl ĻL ļl ĽL ľl ĿL " /* U+012E */
	L"ŀl ŁL łl ŃN ńn ŅN ņn ŇN ňn ŉn ŊN ŋn ŌO ōo ŎO ŏo ŐO őo " /* U+0140 */
	L"ŒO œo ŔR ŕr ŖR ŗr ŘR řr ŚS śs ŜS ŝs ŞS şs ŠS šs ŢT ţt " /* U+0152 */
	L"ŤT ťt ŦT ŧt ŨU ũu ŪU ūu ŬU ŭu ŮU ůu ŰU űu ŲU ųu ŴW ŵw " /* U+0164 */
	L"ŶY ŷy ŸY ŹZ źz ŻZ żz ŽZ žz ſs ƏE ƒf ƠO ơo ƯU ưu ƷZ ǍA " /* U+0176 */
	L"ǎa ǏI ǐi ǑO ǒo ǓU ǔu ǕÜ ǖü ǗÜ ǘü ǙÜ ǚü ǛÜ ǜü ǞÄ " /* U+01CE */
	L"ǟä ǠĀ ǡā ǢÆ ǣæ ǦG ǧg ǨK ǩk ǪO ǫo ǬŌ ǭō ǮƷ ǯʒ ǰj " /* U+01DF */
	L"ǴG ǵg ǸN ǹn ǺÅ ǻå ǼÆ ǽæ ǾØ ǿø ȀA ȁa ȂA ȃa ȄE ȅe ȆE " /* U+01F4 */
	L"ȇe ȈI ȉi ȊI ȋi ȌO ȍo ȎO ȏo ȐR ȑr ȒR ȓr ȔU ȕu ȖU ȗu ȘŞ " /* U+0207 */
	L"șş ȚŢ țţ ȞH ȟh ȦA ȧa ȨE ȩe ȪÖ ȫö ȬÕ ȭõ ȮO ȯo ȰŌ " /* U+0219 */
	L"ȱō ȲY ȳy əe ʒz ʻ' ˆ^ ˙. ˚° ˜~ ΄' ΆΑ \x0387· ΈΕ ΉΗ ΊΙ " /* U+0231 */
	L"ΌΟ ΎΥ ΏΩ ΐϊ ΓG ΔD ΘO ΛL ΞX ΠP ΣS ΦF ΨY ΩO ΪΙ ΫΥ άα " /* U+038C */
	L"έε ήη ίι ΰϋ αa βb γy δd εe ζz ηn θo ιi κk λl μu ξx " /* U+03AD */
	L"πp ρp ςs σo τt υu φf χx ψy ωw ϊι ϋυ όο ύυ ώω ЀЕ ЁЕ " /* U+03C0 */
	L"ЂЋ ЃГ ЄE ЇІ ЉЛ ЊН ЋT ЌК ЍИ ЎУ ЏЦ Б6 Гr ДD Ж* З3 " /* U+0402 */
	L"ИU ЙИ ЛL Пn Уy ФF ЦU Ч4 ШW ЩШ ЪЬ ЫЬ Ьb Э3 ЮU ЯR бБ " /* U+0418 */
	L"вВ гГ дД жЖ зЗ иИ йи кК лЛ мМ нН пП тТ фФ цЦ " /* U+0432 */
	L"чЧ шШ щЩ ъЪ ыЫ ьЬ эЭ юЮ яЯ ѐе ёе ђћ ѓг єЄ їі " /* U+0447 */
	L"љл њн ћh ќк ѝи ўу џц ҐГ ґг " /* U+0459 */
	L"ӁЖ ӂж ӐА ӑа ӒА ӓа ӖЕ ӗе ӚӘ ӛә ӜЖ ӝж " /* U+04C1 */
	L"ӞЗ ӟз ӢИ ӣи ӤИ ӥи ӦО ӧо ӪӨ ӫө ӬЭ ӭэ " /* U+04DE */
	L"ӮУ ӯу ӰУ ӱу ӲУ ӳу ӴЧ ӵч ӸЫ ӹы " /* U+04EE */
	L"ḀA ḁa ḂB ḃb ḄB ḅb " /* U+1E00 */
	L"ḆB ḇb ḈÇ ḉç ḊD ḋd ḌD ḍd ḎD ḏd ḐD ḑd ḒD ḓd " /* U+1E06 */
	L"ḔĒ ḕē ḖĒ ḗē ḘE ḙe ḚE ḛe ḜĔ ḝĕ ḞF ḟf ḠG " /* U+1E14 */
	L"ḡg ḢH ḣh ḤH ḥh ḦH ḧh ḨH ḩh ḪH ḫh ḬI ḭi ḮÏ " /* U+1E21 */
	L"ḯï ḰK ḱk ḲK ḳk ḴK ḵk ḶL ḷl ḸḶ ḹḷ ḺL ḻl ḼL " /* U+1E2F */
	L"ḽl ḾM ḿm ṀM ṁm ṂM ṃm ṄN ṅn ṆN ṇn ṈN ṉn ṊN ṋn " /* U+1E3D */
	L"ṌÕ ṍõ ṎÕ ṏõ ṐŌ ṑō ṒŌ ṓō ṔP ṕp ṖP ṗp ṘR " /* U+1E4C */
	L"ṙr ṚR ṛr ṜṚ ṝṛ ṞR ṟr ṠS ṡs ṢS ṣs ṤŚ ṥś " /* U+1E59 */
	L"ṦŠ ṧš ṨṢ ṩṣ ṪT ṫt ṬT ṭt ṮT ṯt ṰT ṱt ṲU " /* U+1E66 */
	L"ṳu ṴU ṵu ṶU ṷu ṸŨ ṹũ ṺŪ ṻū ṼV ṽv ṾV ṿv ẀW " /* U+1E73 */
	L"ẁw ẂW ẃw ẄW ẅw ẆW ẇw ẈW ẉw ẊX ẋx ẌX ẍx ẎY ẏy " /* U+1E81 */
	L"ẐZ ẑz ẒZ ẓz ẔZ ẕz ẖh ẗt ẘw ẙy ẚa ẛſ ẜſ ẝſ " /* U+1E90 */
	L"ẞß ẟδ ẠA ạa ẢA ảa ẤÂ ấâ ẦÂ ầâ ẨÂ ẩâ ẪÂ " /* U+1E9E */
	L"ẫâ ẬÂ ậâ ẮĂ ắă ẰĂ ằă ẲĂ ẳă ẴĂ ẵă ẶĂ " /* U+1EAB */
	L"ặă ẸE ẹe ẺE ẻe ẼE ẽe ẾÊ ếê ỀÊ ềê ỂÊ ểê " /* U+1EB7 */
	L"ỄÊ ễê ỆÊ ệê ỈI ỉi ỊI ịi ỌO ọo ỎO ỏo ỐÔ " /* U+1EC4 */
	L"ốô ỒÔ ồô ỔÔ ổô ỖÔ ỗô ỘÔ ộô ỚƠ ớơ ỜƠ " /* U+1ED1 */
	L"ờơ ỞƠ ởơ ỠƠ ỡơ ỢƠ ợơ ỤU ụu ỦU ủu ỨƯ ứư " /* U+1EDD */
	L"ỪƯ ừư ỬƯ ửư ỮƯ ữư ỰƯ ựư ỲY ỳy ỴY ỵy ỶY " /* U+1EEA */
	L"ỷy ỸY ỹy ỺL ỻl ỼV ỽv ỾY ỿy " /* U+1EF7 */
	L"ἀα ἁα ἂα ἃα ἄά ἅά ἆα ἇα ἈΑ ἉΑ ἊΑ ἋΑ " /* U+1F00 */
	L"ἌΆ ἍΆ ἎΑ ἏΑ ἐε ἑε ἒε ἓε ἔέ ἕέ ἘΕ ἙΕ " /* U+1F0C */
	L"ἚΕ ἛΕ ἜΈ ἝΈ ἠη ἡη ἢη ἣη ἤή ἥή ἦη ἧη " /* U+1F1A */
	L"ἨΗ ἩΗ ἪΗ ἫΗ ἬΉ ἭΉ ἮΗ ἯΗ ἰι ἱι ἲι ἳι " /* U+1F28 */
	L"ἴί ἵί ἶι ἷι ἸΙ ἹΙ ἺΙ ἻΙ ἼΊ ἽΊ ἾΙ ἿΙ " /* U+1F34 */
	L"ὀο ὁο ὂο ὃο ὄό ὅό ὈΟ ὉΟ ὊΟ ὋΟ ὌΌ ὍΌ " /* U+1F40 */
	L"ὐυ ὑυ ὒυ ὓυ ὔύ ὕύ ὖυ ὗυ ὙΥ ὛΥ ὝΎ ὟΥ " /* U+1F50 */
	L"ὠω ὡω ὢω ὣω ὤώ ὥώ ὦω ὧω ὨΩ ὩΩ ὪΩ ὫΩ " /* U+1F60 */
	L"ὬΏ ὭΏ ὮΩ ὯΩ ὰα ὲε ὴη ὶι ὸο ὺυ ὼω ᾀα " /* U+1F6C */
	L"ᾁα ᾂα ᾃα ᾄά ᾅά ᾆα ᾇα ᾈΑ ᾉΑ ᾊΑ ᾋΑ ᾌΆ " /* U+1F81 */
	L"ᾍΆ ᾎΑ ᾏΑ ᾐη ᾑη ᾒη ᾓη ᾔή ᾕή ᾖη ᾗη ᾘΗ " /* U+1F8D */
	L"ᾙΗ ᾚΗ ᾛΗ ᾜΉ ᾝΉ ᾞΗ ᾟΗ ᾠω ᾡω ᾢω ᾣω ᾤώ " /* U+1F99 */
	L"ᾥώ ᾦω ᾧω ᾨΩ ᾩΩ ᾪΩ ᾫΩ ᾬΏ ᾭΏ ᾮΩ ᾯΩ ᾰα " /* U+1FA5 */
	L"ᾱα ᾲα ᾳα ᾴά ᾶα ᾷα ᾸΑ ᾹΑ ᾺΑ ᾼΑ ῂη ῃη " /* U+1FB1 */
	L"ῄή ῆη ῇη ῈΕ ῊΗ ῌΗ ῐι ῑι ῒϊ ῖι ῗϊ ῘΙ " /* U+1FC4 */
	L"ῙΙ ῚΙ ῠυ ῡυ ῢϋ ῤρ ῥρ ῦυ ῧϋ ῨΥ ῩΥ ῪΥ " /* U+1FD9 */
	L"ῬΡ ῲω ῳω ῴώ ῶω ῷω ῸΟ ῺΩ ῼΩ " /* U+1FEC */
	L"‖| ‗_ ‛' „\" ‟\" " /* U+2016 */
	L"†+ ‡† •· ‣▶ ․. ‥… …. ‧· ‰% ‹< ›> ‼! ‾¯ " /* U+2020 */
	L"⁃- ⁰0 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9 ⁺+ ⁻- ⁿn ₀0 ₁1 ₂2 ₃3 " /* U+2043 */
	L"₄4 ₅5 ₆6 ₇7 ₈8 ₉9 ₧P ₩W ₫đ €E ₴S ₹R ₺L ₽P " /* U+2084 */
	L"₿B ℃C ℉F ℓl №N ™T ←< ↑^ →> ↓v ↔- ↕| ↖\\ ↗/ " /* U+20BF */
	L"↘\\ ↙/ ↵← ⇐← ⇑↑ ⇒→ ⇓↓ ⇔↔ ∅Ø ∙· √V ∞8 " /* U+2198 */
	L"∩n ∫S ≈~ ≠# ≡= ≤< ≥> ⋅· ⌂^ ⌠| ⌡| ⎛( ⎝( ⎞) " /* U+2229 */
	L"⎠) ⎰/ ⎱\\ ⎲Σ ⎳Σ ⎺¯ ⎻─ ⎼─ ⎽_ ⏫▲ ⏬▼ ⏸\" " /* U+23A0 */
	L"─- ━─ │| ┃│ ┄─ ┅─ ┆│ ┇│ ┈─ ┉─ ┊│ " /* U+2500 */
	L"┋│ ┌+ ┍┌ ┎┌ ┏┌ ┐+ ┑┐ ┒┐ ┓┐ └+ ┕└ " /* U+250B */
	L"┖└ ┗└ ┘+ ┙┘ ┚┘ ┛┘ ├+ ┝├ ┞├ ┟├ ┠├ " /* U+2516 */
	L"┡├ ┢├ ┣├ ┤+ ┥┤ ┦┤ ┧┤ ┨┤ ┩┤ ┪┤ ┫┤ " /* U+2521 */
	L"┬+ ┭┬ ┮┬ ┯┬ ┰┬ ┱┬ ┲┬ ┳┬ ┴+ ┵┴ ┶┴ " /* U+252C */
	L"┷┴ ┸┴ ┹┴ ┺┴ ┻┴ ┼+ ┽┼ ┾┼ ┿┼ ╀┼ ╁┼ " /* U+2537 */
	L"╂┼ ╃┼ ╄┼ ╅┼ ╆┼ ╇┼ ╈┼ ╉┼ ╊┼ ╋┼ " /* U+2542 */
	L"╌─ ╍─ ╎│ ╏│ ═─ ║│ ╒┌ ╓┌ ╔┌ ╕┐ " /* U+254C */
	L"╖┐ ╗┐ ╘└ ╙└ ╚└ ╛┘ ╜┘ ╝┘ ╞├ ╟├ " /* U+2556 */
	L"╠├ ╡┤ ╢┤ ╣┤ ╤┬ ╥┬ ╦┬ ╧┴ ╨┴ ╩┴ " /* U+2560 */
	L"╪┼ ╫┼ ╬┼ ╭┌ ╮┐ ╯┘ ╰└ ╱/ ╲\\ ╳X ╴─ " /* U+256A */
	L"╵│ ╶─ ╷│ ╸─ ╹│ ╺─ ╻│ ╼─ ╽│ ╾─ " /* U+2575 */
	L"╿│ ▀\" ▁_ ▂▁ ▃▄ ▄▂ ▅▄ ▆▇ ▇█ █# ▊█ " /* U+257F */
	L"▌▊ ▍▏ ▏| ▐▌ ░. ▒: ▓█ ▔¯ ▕| ■# □o ▪■ " /* U+258C */
	L"▫□ ▮█ ▲^ △▲ ▴▲ ▶> ▷▶ ▸▶ ▼v ▽▼ ▾▼ " /* U+25AB */
	L"◀< ◁◀ ◂◀ ◆* ◇◆ ○o ●* ◦○ ◸/ ☀* ★* ☆★ " /* U+25C0 */
	L"☑✓ ☒✗ ☹( ☺) ☼☀ ♡♥ ♥* ♩♪ ♪d ♫♪ ♬♪ ♭b " /* U+2611 */
	L"♯# ⚠! ⚡! ✅✓ ✓v ✕× ✖✗ ✗x ❌✗ 『「 』」 ヮワ " /* U+266F */
	L"ヰイ ヱエ ヵカ ヶケ ヸヰ ヹヱ 円¥ ｡. ｢[ ｣] ､, ･· " /* U+30F0 */
	L"ｰ- ﾞ\" ﾟ° "; /* U+FF70 */
EXPORT_SYMBOL_IF_KUNIT(auxlcd_fallbacks);
LCD_EXPORT_SIZE(auxlcd_fallbacks);

/**
 * struct lcd_losers - exceptions to the rules of auxlcd_char_loss()
 * @loss: what each loses by its stand-in
 * @chars: the characters
 */
struct lcd_losers {
	enum lcd_loss loss;
	const LCD_WCHAR *chars;
};

static const struct lcd_losers lcd_losers[] = {
	{ LCD_SLIGHT_LOSS, L"¦¨´·¸×ıĸŉſȘșȚțικρτυχЗУЬ„•…♫♬" },
	{ LCD_FAIR_LOSS, L"©«®²³¹»←↑→↓≤≥▲▶▼◀○★" },
	{ LCD_FAIR_LOSS, L"ΆΈΉΊΌΎΏΐάέήίΰαβγεηςωϊϋόύώ" },
	{ LCD_FAIR_LOSS, L"ЁЂЃЄЇЌЍЎБГЙЧШЩЪЭйёђѓїќѝўҐґ" },
};

static int auxlcd_twin_cmp(const void *key, const void *entry)
{
	const u16 *pair = entry;

	return auxlcd_char_cmp(key, pair[0], pair[0]);
}

static int auxlcd_fallback_cmp(const void *key, const void *entry)
{
	const LCD_WCHAR *pair = entry;

	return auxlcd_char_cmp(key, pair[0], pair[0]);
}

/* The entry of auxlcd_katakana for @ch, if it has a half-width form. */
static const LCD_WCHAR *auxlcd_half_width(u32 ch)
{
	const LCD_WCHAR *kana;

	if (ch < KATAKANA_FIRST || ch > KATAKANA_LAST)
		return NULL;
	kana = &auxlcd_katakana[2 * (ch - KATAKANA_FIRST)];
	return kana[0] == ' ' ? NULL : kana;
}

u32 auxlcd_char_compose(u32 base, u32 mark)
{
	for (size_t i = 0; i < ARRAY_SIZE(auxlcd_accents); i++) {
		if (auxlcd_accents[i].mark != mark)
			continue;
		for (const LCD_WCHAR *pair = auxlcd_accents[i].pairs; *pair; pair += LCD_PAIR)
			if ((u32)pair[0] == base)
				return pair[1];
	}
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_char_compose);

static bool auxlcd_is_hiragana(u32 ch)
{
	return ch >= HIRAGANA_FIRST && ch <= HIRAGANA_LAST;
}

unsigned int auxlcd_char_cells(u32 ch, u32 cells[2])
{
	bool hiragana = auxlcd_is_hiragana(ch);
	const LCD_WCHAR *kana = auxlcd_half_width(hiragana ? ch + HIRAGANA_TO_KATAKANA : ch);

	cells[0] = ch;
	if (ch == COMBINING_VOICED || ch == COMBINING_SEMI_VOICED)
		cells[0] = ch - COMBINING_VOICED + LCD_VOICED_MARK;
	if (!kana || kana[1] == ' ')
		return 1;
	cells[0] = kana[0];
	cells[1] = kana[1];
	return 2;
}

u32 auxlcd_char_twin(u32 ch)
{
	const LCD_WCHAR *kana = auxlcd_half_width(ch);
	const u16 *pair;

	if (kana)
		return kana[1] == ' ' ? kana[0] : 0;
	if (ch >= FULL_WIDTH_FIRST && ch <= FULL_WIDTH_LAST)
		return ch - FULL_WIDTH_FIRST + '!';

	pair = bsearch(&ch, auxlcd_twins, ARRAY_SIZE(auxlcd_twins), sizeof(auxlcd_twins[0]),
		       auxlcd_twin_cmp);
	return pair ? pair[1] : 0;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_char_twin);

u32 auxlcd_char_fallback(u32 ch)
{
	const LCD_WCHAR *kana = auxlcd_half_width(ch);
	const LCD_WCHAR *pair;

	if (kana)
		return kana[0];
	if (auxlcd_is_hiragana(ch))
		return ch + HIRAGANA_TO_KATAKANA;

	pair = bsearch(&ch, auxlcd_fallbacks, ARRAY_SIZE(auxlcd_fallbacks) / LCD_PAIR,
		       LCD_PAIR * sizeof(*pair), auxlcd_fallback_cmp);
	if (pair)
		return pair[1];
	/* The twin has been tried already, but it may have a stand-in. */
	return auxlcd_char_twin(ch) ?: auxlcd_symbol_fallback(ch);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_char_fallback);

enum lcd_loss auxlcd_char_loss(u32 ch)
{
	if (auxlcd_char_fallback(ch) == auxlcd_char_twin(ch) && auxlcd_char_twin(ch))
		return LCD_NO_LOSS;
	for (size_t i = 0; i < ARRAY_SIZE(lcd_losers); i++)
		if (auxlcd_char_index(lcd_losers[i].chars, ch) >= 0)
			return lcd_losers[i].loss;
	/* Small Cyrillic letters become capitals, and Latin ones lose an accent. */
	if (ch >= 0x430 && ch <= 0x45f)
		return LCD_SLIGHT_LOSS;
	return ch >= 0xc0 && ch <= 0x17e && ch != 0xf7 ? LCD_FAIR_LOSS : LCD_GREAT_LOSS;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_char_loss);
