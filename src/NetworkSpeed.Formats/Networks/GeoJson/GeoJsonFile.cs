using System.Buffers;
using System.Text;
using System.Text.Json;
using NetworkSpeed.Core;
using NetworkSpeed.Formats.Files;
using static System.Text.Json.JsonTokenType;

namespace NetworkSpeed.Formats.Networks.GeoJson;

/// <summary>
/// Reads GeoJSON and GeoJSON sequences token by token, straight into vertex arrays. Members come in any order, so
/// coordinates are gathered before their type is known, and dropped if they prove to be no line.
/// </summary>
internal ref struct GeoJsonFile
{
    private readonly Layer layer;
    private JsonTokens json;
    private bool isEsri,
        isCutOff,
        hasZ,
        hasM;
    private long? matched;

    private GeoJsonFile(Stream utf8, Layer layer)
    {
        this.layer = layer;
        json = new(utf8);
    }

    private enum Kind
    {
        Unknown,
        Collection,
        Feature,
        Line,
        Geometries,
        OtherGeometry,
    }

    public static void Read(Stream utf8, Layer layer)
    {
        var file = new GeoJsonFile(utf8, layer);
        try
        {
            var texts = 0;
            for (; file.json.TryNext(); texts++)
            {
                if (file.json.Type == StartArray)
                    file.ReadFeatures();
                else
                    file.ReadFeatureOrCollection();
            }

            layer.Format =
                file.isEsri ? "Esri JSON"
                : texts > 1 ? "GeoJSON sequence"
                : "GeoJSON";
            layer.WhyNoCrs = file.isEsri ? "the file has no spatialReference" : null;
            layer.Page = new(layer.FeatureCount, file.isCutOff, file.matched);
        }
        catch (JsonException e) when (e.Message.Contains("depth of", StringComparison.Ordinal))
        {
            throw BadInputException.In(
                layer.Path,
                $"the JSON is nested more than {Limits.Nesting} deep",
                "Export it as plain GeoJSON.",
                e
            );
        }
        catch (JsonException e)
        {
            var cause = e.Message.Split(" LineNumber:")[0].TrimEnd('.');
            var (line, column) = file.json.Place;
            throw new InvalidDataException($"the JSON breaks at line {line}, byte {column} ({cause})", e);
        }
    }

    private void ReadFeatures()
    {
        while (json.Next() != EndArray)
            ReadFeatureOrCollection();
    }

    private void ReadFeatureOrCollection()
    {
        string? id = null;
        if (json.Type is not (StartObject or Null))
            throw NotGeoJson("a feature is not an object");
        if (json.Type == StartObject && ReadObject(ref id) == Kind.Collection)
            layer.Table.DropRow();
        else
            layer.EndFeature(id);
    }

    private Kind ReadObject(ref string? id)
    {
        var kind = Kind.Unknown;
        var partsBefore = layer.Shape.PartCount;
        bool hasFeatures = false,
            hasGeometry = false,
            hasCoordinates = false,
            isWellFormed = true;
        while (json.Next() == PropertyName)
        {
            if (json.Is("type"u8))
                kind = ReadKind();
            else if (json.Is("properties"u8))
                ReadProperties();
            else if (json.Is("geometry"u8) || json.Is("geometries"u8))
                hasGeometry = ReadGeometries();
            else if (json.Is("attributes"u8))
            {
                (isEsri, hasGeometry) = (isEsri || kind == Kind.Unknown, true);
                ReadProperties();
            }
            else if (json.Is("coordinates"u8) || json.Is("paths"u8))
            {
                kind = json.Is("paths"u8) ? Kind.Line : kind;
                hasCoordinates = true;
                isWellFormed = json.Next() == StartArray ? ReadCoordinates(isInList: false) : Passed(json.Type) == Null;
            }
            else if (json.Is("features"u8))
            {
                if (json.Next() != StartArray)
                    throw NotGeoJson("\"features\" is not a list");
                layer.Table.DropRow();
                ReadFeatures();
                hasFeatures = true;
            }
            else if (json.Is("id"u8))
                id = ReadId();
            else if (json.Is("crs"u8) || json.Is("spatialReference"u8))
                ReadCrs();
            else if (kind == Kind.Unknown && (json.Is("rings"u8) || json.Is("points"u8) || json.Is("x"u8)))
                (kind, _) = (Kind.OtherGeometry, Passed(json.Next()));
            else
                ReadServiceMember();
        }

        if (hasFeatures || kind == Kind.Collection)
            return Kind.Collection;
        if (kind == Kind.Line && !(isWellFormed && hasCoordinates))
            throw NotGeoJson("a line's coordinates are not lists of two numbers or more");
        if (kind == Kind.Unknown && !hasGeometry)
            throw NotGeoJson("an object is neither a feature nor a geometry of a known type");
        if (kind == Kind.OtherGeometry || (hasCoordinates && kind != Kind.Line && !hasGeometry))
        {
            layer.Shape.Keep(partsBefore);
            layer.Shape.HasOtherGeometry = true;
        }

        return kind;
    }

    // What ArcGIS and WFS servers add.
    private void ReadServiceMember()
    {
        if (json.Is("exceededTransferLimit"u8))
            isCutOff |= Passed(json.Next()) == True;
        else if (json.Is("numberMatched"u8) || json.Is("totalFeatures"u8))
            matched = Passed(json.Next()) == Number ? (long)json.Number() : matched;
        else if (json.Is("hasZ"u8))
            hasZ = Passed(json.Next()) == True;
        else if (json.Is("hasM"u8))
            hasM = Passed(json.Next()) == True;
        else if (json.Is("curvePaths"u8))
            throw BadInputException.In(
                layer.Path,
                "its lines are Esri's true curves",
                "Download it with returnTrueCurves=false."
            );
        else
            Passed(json.Next());
    }

    private Kind ReadKind() =>
        Passed(json.Next()) != JsonTokenType.String ? Kind.Unknown
        : json.Is("Feature"u8) ? Kind.Feature
        : json.Is("LineString"u8) || json.Is("MultiLineString"u8) ? Kind.Line
        : json.Is("FeatureCollection"u8) ? Kind.Collection
        : json.Is("GeometryCollection"u8) ? Kind.Geometries
        : json.Is("Point"u8) || json.Is("MultiPoint"u8) || json.Is("Polygon"u8) || json.Is("MultiPolygon"u8)
            ? Kind.OtherGeometry
        : Kind.Unknown;

    private bool ReadGeometries()
    {
        string? ignored = null;
        if (json.Next() == StartObject)
            ReadObject(ref ignored);
        else if (json.Type == StartArray)
        {
            while (json.Next() != EndArray)
            {
                if (json.Type == StartObject)
                    ReadObject(ref ignored);
                else
                    json.Skip();
            }
        }

        return true;
    }

    /// <summary>Reads the array just opened: a list of positions makes a part.</summary>
    /// <returns>False when a position is malformed.</returns>
    private bool ReadCoordinates(bool isInList)
    {
        var isWellFormed = true;
        var token = json.Next();
        if (token is not (StartArray or EndArray))
            return ReadPosition(isInList);
        for (; token != EndArray; token = json.Next())
            isWellFormed &= token == StartArray ? ReadCoordinates(isInList: true) : Passed(json.Type) == EndArray;
        layer.Shape.EndPart();
        return isWellFormed;
    }

    private bool ReadPosition(bool isInList)
    {
        Span<double> ordinates = [double.NaN, double.NaN, double.NaN, double.NaN];
        for (var i = 0; json.Type != EndArray; i++, json.Next())
        {
            if (json.Type is Number or JsonTokenType.String && i < ordinates.Length)
                ordinates[i] = json.Number();
            else
                json.Skip();
        }

        if (hasM && !hasZ)
            (ordinates[2], ordinates[3]) = (double.NaN, ordinates[2]);
        layer.Shape.Add(ordinates[0], ordinates[1], ordinates[2], ordinates[3]);
        if (!hasM && isInList)
            json.ReadPlainPositions(layer.Shape);
        return double.IsFinite(ordinates[0]) && double.IsFinite(ordinates[1]);
    }

    private void ReadProperties()
    {
        if (json.Next() == StartObject)
            ReadValues();
        else
            json.Skip();
    }

    private void ReadValues()
    {
        var table = layer.Table;
        while (json.Next() == PropertyName)
        {
            // ArcGIS puts this among a collection's properties.
            if (json.Is("exceededTransferLimit"u8))
            {
                ReadServiceMember();
                continue;
            }
            var column = table.ColumnNamed(json.Text(table));
            var token = json.Next();
            if (token == StartObject && column.HoldsTags)
                ReadValues();
            else if (token is StartObject or StartArray && OvertureColumns.IsNested(column.Key))
                table.Set(column, ReadNested());
            else if (token == StartArray && column.IsWanted)
                table.Set(column, ReadList());
            else if (token is StartObject or StartArray)
                json.Skip();
            else if (token != Null && column.IsWanted)
                table.Set(column, json.Text(table), isText: token == JsonTokenType.String);
        }
    }

    /// <summary>The object or array just opened, as JSON text.</summary>
    private string ReadNested()
    {
        var text = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(text))
        {
            for (var depth = 0; ; json.Next())
            {
                CopyToken(writer);
                depth += JsonTokens.DepthChange(json.Type);
                if (depth == 0)
                    break;
                if (writer.BytesCommitted + writer.BytesPending > Limits.ValueBytes)
                    throw NotGeoJson($"a value is longer than {Limits.ValueBytes >> 20} MB");
            }
        }
        return Encoding.UTF8.GetString(text.WrittenSpan);
    }

    private void CopyToken(Utf8JsonWriter writer)
    {
        switch (json.Type)
        {
            case StartObject:
                writer.WriteStartObject();
                break;
            case EndObject:
                writer.WriteEndObject();
                break;
            case StartArray:
                writer.WriteStartArray();
                break;
            case EndArray:
                writer.WriteEndArray();
                break;
            case PropertyName:
                writer.WritePropertyName(json.Text(layer.Table));
                break;
            case JsonTokenType.String:
                writer.WriteStringValue(json.Text(layer.Table));
                break;
            case Null:
                writer.WriteNullValue();
                break;
            default:
                writer.WriteRawValue(json.Text(layer.Table), skipInputValidation: true);
                break;
        }
    }

    // OSMnx writes the differing tags of merged ways as a list.
    private string ReadList()
    {
        const int MaxItems = 20;
        List<string> items = [];
        while (json.Next() != EndArray)
            if (Passed(json.Type) is JsonTokenType.String or Number or True or False && items.Count < MaxItems)
                items.Add(new(json.Text(layer.Table)));
        return string.Join(';', items);
    }

    // The 2008 specification's member, {"type": "name", "properties": {"name": …}}, its older form with a "code", or a
    // bare name.
    private void ReadCrs()
    {
        string? crs = json.Next() == JsonTokenType.String ? new(json.Text(layer.Table)) : null;
        string? vertical = null;
        for (var open = JsonTokens.DepthChange(json.Type); open > 0; )
        {
            var isName = json.Type == PropertyName;
            var isVertical = isName && json.Is("vcsWkid"u8);
            var isValue =
                isName
                && (
                    json.Is("name"u8)
                    || json.Is("code"u8)
                    || json.Is("href"u8)
                    || json.Is("latestWkid"u8)
                    || (crs is null && (json.Is("wkid"u8) || json.Is("wkt"u8)))
                );
            open += JsonTokens.DepthChange(json.Next());
            if (isValue && json.Type is JsonTokenType.String or Number)
                crs = new(json.Text(layer.Table));
            if (isVertical && json.Type == Number)
                vertical = $"+{json.Text(layer.Table)}";
        }
        crs = crs?.All(char.IsAsciiDigit) == true ? crs + vertical : crs;
        if (crs is not null && layer.DeclaredCrs is { } other && other != crs)
            throw BadInputException.In(
                layer.Path,
                "the file declares more than one coordinate system",
                "Export it in one."
            );
        layer.DeclaredCrs = crs ?? layer.DeclaredCrs;
    }

    /// <summary>The token, after passing over what it opens.</summary>
    private JsonTokenType Passed(JsonTokenType token)
    {
        json.Skip();
        return token;
    }

    private string? ReadId() =>
        Passed(json.Next()) is JsonTokenType.String or Number && json.Text(layer.Table) is { IsEmpty: false } text
            ? new(text)
            : null;

    private readonly BadInputException NotGeoJson(string cause) =>
        BadInputException.In(
            layer.Path,
            $"this is JSON but not valid GeoJSON: at feature {layer.FeatureCount + 1:N0}, {cause}",
            "Export it as GeoJSON or GeoPackage, with QGIS or ogr2ogr."
        );
}
