using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using NetworkSpeed.Formats.Files;

namespace NetworkSpeed.Formats.Networks.GeoJson;

/// <summary>
/// A <see cref="Utf8JsonReader"/> over a stream of one JSON text or many, holding only a small window of it.
/// </summary>
internal ref struct JsonTokens
{
    private const byte RecordSeparator = 0x1E,
        EndOfFileMark = 0x1A;

    private readonly Stream stream;
    private byte[] window = new byte[1 << 16];
    private char[] unescaped = [];
    private int held;

    /// <summary>Where the reader's bytes start and end in the window.</summary>
    private int start,
        end;

    // What went before the window.
    private long linesBefore,
        bytesOfLineBefore;
    private Utf8JsonReader reader;

    public JsonTokens(Stream stream)
    {
        this.stream = stream;
        reader = new(
            [],
            isFinalBlock: false,
            new(
                new()
                {
                    AllowMultipleValues = true,
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                    MaxDepth = Limits.Nesting + 1,
                }
            )
        );
        Refill(isStart: true);
    }

    public readonly JsonTokenType Type => reader.TokenType;

    /// <summary>How far it has read, from 1. The reader's own count misses the positions that bypass it.</summary>
    public readonly (long Line, long Byte) Place
    {
        get
        {
            var read = window.AsSpan(0, Consumed);
            var lastBreak = read.LastIndexOf((byte)'\n');
            return (
                1 + linesBefore + read.Count((byte)'\n'),
                read.Length - lastBreak + (lastBreak < 0 ? bytesOfLineBefore : 0)
            );
        }
    }

    private readonly int Consumed => start + (int)reader.BytesConsumed;

    private static ReadOnlySpan<byte> NaN => "NaN"u8;

    /// <summary>1 for a token that opens an object or a list, -1 for one that closes it.</summary>
    public static int DepthChange(JsonTokenType token) =>
        token is JsonTokenType.StartObject or JsonTokenType.StartArray ? 1
        : token is JsonTokenType.EndObject or JsonTokenType.EndArray ? -1
        : 0;

    /// <summary>False at the end of the file.</summary>
    public bool TryNext()
    {
        while (!reader.Read())
        {
            if (reader.IsFinalBlock)
                return false;
            Refill(isStart: false);
        }

        return true;
    }

    public JsonTokenType Next() =>
        TryNext() ? reader.TokenType : throw new InvalidDataException("it ends in the middle of a value");

    /// <summary>Passes over the present value and all that is inside it.</summary>
    public void Skip()
    {
        for (var open = DepthChange(Type); open > 0; )
            open += DepthChange(Next());
    }

    /// <summary>After a position, takes the plain ones that follow it straight from the bytes.</summary>
    public void ReadPlainPositions(ShapeBuffer shape)
    {
        start = Consumed + PlainPositions.Read(window.AsSpan(Consumed..end), shape);
        reader = new(window.AsSpan(start..end), reader.IsFinalBlock, reader.CurrentState);
    }

    public readonly bool Is(ReadOnlySpan<byte> word) => Ascii.EqualsIgnoreCase(reader.ValueSpan, word);

    /// <summary>The present number, even in quotes; NaN for any other value.</summary>
    public readonly double Number() =>
        reader.TokenType == JsonTokenType.Number
        && csFastFloat.FastDoubleParser.TryParseDouble(reader.ValueSpan, out var quick)
            ? quick
        : System.Buffers.Text.Utf8Parser.TryParse(reader.ValueSpan, out double value, out var used)
        && used == reader.ValueSpan.Length
            ? value
        : double.NaN;

    /// <summary>The present name or value as text, valid until the next call.</summary>
    public ReadOnlySpan<char> Text(FeatureTable table)
    {
        if (!reader.ValueIsEscaped)
            return table.Decode(reader.ValueSpan);
        var source = reader;
        if (!Utf8.IsValid(reader.ValueSpan))
        {
            source = new(Encoding.UTF8.GetBytes($"\"{table.Decode(reader.ValueSpan)}\""));
            source.Read();
        }

        if (unescaped.Length < source.ValueSpan.Length)
            unescaped = new char[source.ValueSpan.Length * 2];
        try
        {
            return unescaped.AsSpan(0, source.CopyString(unescaped));
        }
        catch (InvalidOperationException)
        {
            // Half of a surrogate pair: the text is kept as written.
            return table.Decode(reader.ValueSpan);
        }
    }

    private void Refill(bool isStart)
    {
        var left = held - Consumed;
        var (line, column) = Place;
        (linesBefore, bytesOfLineBefore) = (line - 1, column - 1);
        if (left >= Limits.ValueBytes)
            throw new InvalidDataException($"one value is longer than the limit of {Limits.ValueBytes >> 20} MB");
        var next = left > window.Length / 2 ? new byte[window.Length * 2] : window;
        window.AsSpan(held - left, left).CopyTo(next);
        window = next;
        held = left + stream.ReadAtLeast(window.AsSpan(left), window.Length - left, throwOnEndOfStream: false);
        var fresh = window.AsSpan(left..held);
        fresh.Replace(RecordSeparator, (byte)' ');
        fresh.Replace(EndOfFileMark, (byte)' ');
        while (isStart && fresh.StartsWith(Encoding.UTF8.Preamble))
        {
            fresh[..3].Fill((byte)' ');
            fresh = fresh[3..];
        }

        // The last bytes wait for the next refill, since they may be the start of a NaN.
        BlankNaNs(window.AsSpan(0, held));
        var isLast = held < window.Length;
        (start, end) = (0, isLast ? held : held - NaN.Length);
        reader = new(window.AsSpan(0, end), isLast, reader.CurrentState);
    }

    // Python writes a missing value as NaN, which is not JSON. An empty list takes the same room.
    private static void BlankNaNs(Span<byte> text)
    {
        for (var at = 0; text[at..].IndexOf(NaN) is >= 0 and var next; at += NaN.Length)
        {
            at += next;
            if (
                text[..at].TrimEnd(" \t\r\n"u8)
                is []
                    or [(byte)',']
                    or [.., (byte)'"', (byte)':']
                    or [.., >= (byte)'0' and <= (byte)'9', (byte)',']
            )
                "[ ]"u8.CopyTo(text[at..]);
        }
    }
}
