using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using NetworkSpeed.Core.Rows;
using NetworkSpeed.Formats.Export;
using NetworkSpeed.Storage;
using NetworkSpeed.Storage.Queries;
using NetworkSpeed.Storage.Schema;
using NetworkSpeed.Web.Tiles;

namespace NetworkSpeed.Web.Api;

/// <summary>Each layer as pages of GeoJSON, with the paging members of OGC API Features, and whole as a download.</summary>
internal static class LayerRoutes
{
    public const string GeoJson = "application/geo+json";

    private const string Csv = "text/csv";

    private delegate Found<T> Find<T>(StoreSession session, RowFilter filter, HttpRequest request);

    public static void Map(IEndpointRouteBuilder routes, ResultStore store, RunCache cache)
    {
        Parameter[] ofHotspots = [.. Filters.OfRows, Filters.New];
        Map<Hotspot>(routes, store, Tables.Hotspots, "Curves rated fair or poor, worst first", ofHotspots, (session, filter, request) =>
        {
            var ranks = cache.Ranks(session, filter, Filters.New.Flag(request));
            return new(ranks.Count, session.HotspotsRanked(ranks.Skip(int.CreateSaturating(filter.Offset)).Take((int)(filter.Limit ?? ranks.Count))));
        });
        Plain(Tables.Elements, "Tangents and curves, in each direction of travel", Filters.OfRows, LayerQueries.Elements);
        Plain(Tables.Sections, "Homogeneous sections", Filters.OfRows, LayerQueries.Sections);
        Plain(Tables.Skipped, "Input that was not screened", [Filters.Road, Filters.Box], LayerQueries.Skipped);

        void Plain<T>(string layer, string summary, Parameter[] filters, Func<StoreSession, RowFilter, IEnumerable<T>> rows)
            where T : class, ILineRow =>
            Map<T>(routes, store, layer, summary, filters, (session, filter, _) => new(session.Count(layer, filter), rows(session, filter)));
    }

    /// <summary>Writes rows as they are read, so that no answer is held whole in memory.</summary>
    private static Stream Body(HttpResponse response, string mediaType)
    {
        response.HttpContext.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        response.ContentType = mediaType;
        return response.Body;
    }

    private static void Map<T>(IEndpointRouteBuilder routes, ResultStore store, string layer, string summary, Parameter[] filters, Find<T> find)
        where T : class, ILineRow
    {
        routes.MapGet($"/api/{layer}", (HttpRequest request) =>
        {
            var filter = Filters.ReadPage(request);
            using var session = store.Read();
            var found = find(session, filter, request);

            // A page is small, and sent whole it frees the store and the thread at once.
            var page = new MemoryStream();
            using (var json = JsonRows.Writer(page))
                JsonRows.WriteFeatureCollection(json, found.Rows, members => WritePaging(members, request, filter, found.Count));
            return Results.Bytes(page.GetBuffer().AsMemory(0, (int)page.Length), GeoJson);
        }).WithSummary(summary).WithTags("Layers").Takes([.. filters, Filters.Limit, Filters.Offset]).Answers(GeoJson, ApiDescription.Features<T>);

        Download("geojson", GeoJson, (body, rows, credit) =>
        {
            using var json = JsonRows.Writer(body);
            JsonRows.WriteFeatureCollection(json, rows, members => members.WriteString("attribution", credit));
        });
        Download("csv", Csv, (body, rows, _) =>
        {
            // Excel reads UTF-8 only after a byte order mark.
            using var csv = new StreamWriter(body, Encoding.UTF8, 1 << 16, leaveOpen: true);
            CsvRows.Write(csv, rows);
        });

        void Download(string extension, string mediaType, Action<Stream, IEnumerable<T>, string?> write) =>
            routes.MapGet($"/api/export/{layer}.{extension}", (HttpRequest request, HttpResponse response) =>
            {
                var filter = Filters.Read(request);
                using var session = store.Read();
                var credit = session.CurrentRun()?.Credit;
                var rows = find(session, filter, request).Rows.TakeWhile(_ => !request.HttpContext.RequestAborted.IsCancellationRequested);
                response.Headers.ContentDisposition = $"attachment; filename={layer}.{extension}";
                write(Body(response, mediaType), rows, credit);
            }).WithSummary($"All {layer} that match, as a file").WithTags("Downloads").Takes(filters).Answers(mediaType, ApiDescription.Bytes);
    }

    private static void WritePaging(Utf8JsonWriter json, HttpRequest request, RowFilter filter, long count)
    {
        var returned = Math.Clamp(count - filter.Offset, 0, filter.Limit ?? count);
        json.WriteNumber("numberMatched", count);
        json.WriteNumber("numberReturned", returned);
        json.WriteStartArray("links");
        if (returned < count - filter.Offset)
        {
            var query = new QueryBuilder(request.Query.Where(pair => !pair.Key.Equals(Filters.Offset.Name, StringComparison.OrdinalIgnoreCase)))
            {
                { Filters.Offset.Name, $"{filter.Offset + returned}" },
            };
            json.WriteStartObject();
            json.WriteString("rel", "next");
            json.WriteString("type", GeoJson);
            json.WriteString("href", request.Path + query.ToQueryString());
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <param name="Count">Of all pages.</param>
    private sealed record Found<T>(long Count, IEnumerable<T> Rows);
}
