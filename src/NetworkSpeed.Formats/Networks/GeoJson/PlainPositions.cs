using System.Runtime.CompilerServices;

namespace NetworkSpeed.Formats.Networks.GeoJson;

/// <summary>
/// Reads runs of <c>, [x, y]</c> or <c>, [x, y, z]</c>, which are nearly all of a file. A JSON reader would go through
/// each digit twice. Anything else is left for it.
/// </summary>
internal ref struct PlainPositions(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> text = text;
    private int at;

    /// <returns>The number of bytes read, which end with a whole position.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Read(ReadOnlySpan<byte> text, ShapeBuffer shape)
    {
        var bytes = new PlainPositions(text);
        var done = 0;
        while (bytes.Take(',') && bytes.Take('[') && bytes.Take(out var x) && bytes.Take(',') && bytes.Take(out var y))
        {
            var z = double.NaN;
            if ((bytes.Take(',') && !bytes.Take(out z)) || !bytes.Take(']'))
                break;
            shape.Add(x, y, z);
            done = bytes.at;
        }
        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Take(char mark)
    {
        if (Next() != mark)
            return false;
        at++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Take(out double number)
    {
        number = double.NaN;
        if (Next() is not ('-' or (>= '0' and <= '9')))
            return false;
        var isRead = csFastFloat.FastDoubleParser.TryParseDouble(text[at..], out var length, out number);
        at += isRead ? length : 0;
        return isRead && double.IsFinite(number);
    }

    /// <summary>The first byte that is no space; 0 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private char Next()
    {
        while (at < text.Length && (char)text[at] is ' ' or '\n' or '\r' or '\t')
            at++;
        return at < text.Length ? (char)text[at] : '\0';
    }
}
