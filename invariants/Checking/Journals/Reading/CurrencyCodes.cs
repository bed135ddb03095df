using System.Globalization;

namespace Crisis.Sfc.Invariants;

/// <summary>The alphabetic codes of ISO 4217, by which a column of currencies is known under any heading.</summary>
internal static class CurrencyCodes
{
    private const string All = """
        AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF
        CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD
        HNL HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD
        MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN
        PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD
        TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XAG XAU XCD XDR XOF XPF YER ZAR ZMW ZWG
        """;

    private static readonly HashSet<string> Codes =
    [
        .. All.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
    ];

    /// <summary>These are known in any case, and in the plural.</summary>
    private static readonly string[] CommonNames =
    [
        "EUR",
        "USD",
        "GBP",
        "DOLLAR",
        "EURO",
        "POUND",
        "YEN",
        "YUAN",
        "FRANC",
        "PESO",
        "RUPEE",
    ];

    public static bool Has(string code) => Codes.Contains(code);

    /// <summary>A code, or the sign or common name of a currency.</summary>
    public static bool Names(string text) =>
        Has(text)
        || (text is [var sign] && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol)
        || CommonNames.Contains(text.ToUpperInvariant().TrimEnd('S'));

    /// <summary>
    /// Whether two amounts are known to be in different currencies. A sign, such as $, may stand for any code.
    /// </summary>
    public static bool Differ(string one, string other) =>
        one != other && one.Length > 0 && other.Length > 0 && (one.Length == 1) == (other.Length == 1);
}
