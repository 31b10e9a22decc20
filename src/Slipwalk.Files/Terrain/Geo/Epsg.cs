namespace Slipwalk.Files;

/// <summary>
/// What is known of EPSG codes without their database. A code that is not known here is refused unless its file spells
/// the unit out, so a gap in these lists never misreads a grid.
/// </summary>
internal static class Epsg
{
    public const double Foot = 0.3048;
    public const double SurveyFoot = 1200.0 / 3937;

    /// <summary>Metres in a unit of length.</summary>
    public static double? Unit(int code) => code switch
    {
        9001 => 1,
        9002 => Foot,
        9003 => SurveyFoot,
        9036 => 1000,
        1033 => 0.01,
        1025 => 0.001,
        _ => null,
    };

    /// <summary>Whether a system is one of the Mercators or the other cylinders around the equator.</summary>
    public static bool IsForTheWorld(int code) => code
        is 3857 or 3785 or 900_913 or 102_100 or 102_113 // Web Mercator, and its older codes
        or 3395 or 3349 or 3832 or 3752 or 3994 or 3388 or 5641 // Mercators of the world and of seas
        or 2934 or (>= 3000 and <= 3002) or (>= 5329 and <= 5331) or 21100 or 25700 // Indonesia's and Yap's
        or 3786 or 4087 or 4088 or 32662 or 32663 // plate carrée
        or 3410 or 3975 or 6933 or (>= 8857 and <= 8859); // equal areas

    /// <summary>Whether a projected system is one of the common ones in metres.</summary>
    public static bool IsInMetres(int code) => code
        is (>= 32601 and <= 32661) or (>= 32701 and <= 32761) // UTM and UPS on WGS 84
        or (>= 25828 and <= 25838) or (>= 3040 and <= 3051) or 4647 or 5650 or (>= 23028 and <= 23038) // Europe's UTM
        or (>= 26901 and <= 26923) or (>= 6328 and <= 6348) or (>= 3154 and <= 3160) // North America's
        or (>= 2955 and <= 2962) or (>= 2944 and <= 2952) or 3978 or 3979 or 5070 or 6350
        or (>= 31965 and <= 31985) // South America's
        or (>= 28348 and <= 28358) or (>= 7846 and <= 7859) or 3577 or 2193 // Australia and New Zealand
        or (>= 2443 and <= 2461) or (>= 6669 and <= 6692) or (>= 4491 and <= 4554) // Japan and China
        or (>= 5179 and <= 5188) or 3826 or 3414 or 2326 // Korea, Taiwan, Singapore and Hong Kong
        or 27700 or 2157 or 2154 or (>= 3942 and <= 3950) or 28992 or 31370 or 3812 or 2169 // national grids in Europe
        or 2056 or 21781 or (>= 31254 and <= 31259) or 31287 or (>= 31466 and <= 31469) or (>= 2176 and <= 2180)
        or (>= 3006 and <= 3018) or 3067 or 3301 or 3059 or 3346 or 5514 or 23700 or 3763 or 3765 or 3794 or 2100
        or 3003 or 3004 or (>= 7791 and <= 7794) or 3034 or 3035
        or 3413 or 3031; // the poles

    /// <summary>Metres in the unit of a system of heights. All but a few are in metres.</summary>
    public static double HeightUnit(int code) => code switch
    {
        5702 or 6360 or 8052 => SurveyFoot,
        (>= 6130 and <= 6132) or 8050 or 8228 => Foot,
        5754 => 0.3048007491, // the British foot of 1936
        _ => 1,
    };

    /// <summary>Whether a vertical system counts downwards.</summary>
    public static bool IsDepth(int code) => code
        is 5336 or 5612 or 5614 or 5706 or 5715 or 5734 or 5739 or 5789 or 5831 or (>= 5861 and <= 5867) or 5873
        or (>= 6357 and <= 6359) or 7976 or 8051 or 8053 or 8358 or 8378 or 8897 or 9287 or 9288 or 9672;
}
