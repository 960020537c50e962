namespace NetworkSpeed.Formats.Text;

/// <summary>Counts in messages.</summary>
internal static class Counted
{
    /// <summary><c>1 line</c>, <c>1,200 lines</c>.</summary>
    public static string Of(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
