using NetworkSpeed.Core.Rows;

namespace NetworkSpeed.Formats.Styles;

/// <summary>
/// The colours of QGIS, the map page and the report. The three classes differ in lightness and on the blue-yellow axis,
/// so they stay apart for colour-blind readers and in grey print.
/// </summary>
internal static class Palette
{
    public const string Unrated = "#9aa5b1";
    public const string Ink = "#1f2933";

    public static string Of(Rating? rating) => rating switch
    {
        Rating.Good => "#3f8fc5",
        Rating.Fair => "#f5b01e",
        Rating.Poor => "#a3122a",
        _ => Unrated,
    };
}
