using System;
using Microsoft.EntityFrameworkCore.Migrations;
using NetTopologySuite.Geometries;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace NetworkSpeed.Storage.Migrations.PostGis
{
    /// <inheritdoc />
    internal partial class Tables : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AlterDatabase()
                .Annotation("Npgsql:PostgresExtension:postgis", ",,");

            migrationBuilder.CreateTable(
                name: "chain_terms",
                columns: table => new
                {
                    chain_id = table.Column<string>(type: "text", nullable: false),
                    from_run = table.Column<long>(type: "bigint", nullable: false),
                    until_run = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_chain_terms", x => new { x.chain_id, x.from_run });
                });

            migrationBuilder.CreateTable(
                name: "chains",
                columns: table => new
                {
                    chain_id = table.Column<string>(type: "text", nullable: false),
                    road_ref = table.Column<string>(type: "text", nullable: true),
                    length_m = table.Column<double>(type: "double precision", nullable: false),
                    good_curves = table.Column<long>(type: "bigint", nullable: true),
                    sources_hash = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_chains", x => x.chain_id);
                });

            migrationBuilder.CreateTable(
                name: "elements",
                columns: table => new
                {
                    fid = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    road_ref = table.Column<string>(type: "text", nullable: true),
                    road_name = table.Column<string>(type: "text", nullable: true),
                    road_class = table.Column<string>(type: "text", nullable: true),
                    chain_id = table.Column<string>(type: "text", nullable: true),
                    section_id = table.Column<string>(type: "text", nullable: true),
                    direction = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    from_m = table.Column<double>(type: "double precision", nullable: false),
                    to_m = table.Column<double>(type: "double precision", nullable: false),
                    length_m = table.Column<double>(type: "double precision", nullable: false),
                    radius_m = table.Column<double>(type: "double precision", nullable: true),
                    radius_sd_m = table.Column<double>(type: "double precision", nullable: true),
                    deflection_deg = table.Column<double>(type: "double precision", nullable: true),
                    ccr_gon_km = table.Column<double>(type: "double precision", nullable: true),
                    side = table.Column<string>(type: "text", nullable: true),
                    grade_pct = table.Column<double>(type: "double precision", nullable: false),
                    paved_width_m = table.Column<double>(type: "double precision", nullable: false),
                    clearance_m = table.Column<double>(type: "double precision", nullable: false),
                    bendiness_deg_km = table.Column<double>(type: "double precision", nullable: false),
                    intersections_per_km = table.Column<double>(type: "double precision", nullable: false),
                    constrained_visibility = table.Column<long>(type: "bigint", nullable: false),
                    lane_width_m = table.Column<double>(type: "double precision", nullable: true),
                    shoulder_width_m = table.Column<double>(type: "double precision", nullable: true),
                    speed_limit_kmh = table.Column<double>(type: "double precision", nullable: true),
                    superelevation_pct = table.Column<double>(type: "double precision", nullable: true),
                    aadt = table.Column<double>(type: "double precision", nullable: true),
                    model = table.Column<string>(type: "text", nullable: true),
                    vmax_kmh = table.Column<double>(type: "double precision", nullable: true),
                    v15_kmh = table.Column<double>(type: "double precision", nullable: true),
                    v50_kmh = table.Column<double>(type: "double precision", nullable: true),
                    v85_kmh = table.Column<double>(type: "double precision", nullable: true),
                    mean_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    free_flow_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    profile_v85_kmh = table.Column<double>(type: "double precision", nullable: true),
                    design_speed_kmh = table.Column<double>(type: "double precision", nullable: false),
                    design_speed_source = table.Column<string>(type: "text", nullable: false),
                    speed_drop_kmh = table.Column<double>(type: "double precision", nullable: true),
                    criterion_1 = table.Column<string>(type: "text", nullable: true),
                    criterion_2 = table.Column<string>(type: "text", nullable: true),
                    criterion_3 = table.Column<string>(type: "text", nullable: true),
                    consistency = table.Column<string>(type: "text", nullable: true),
                    reason = table.Column<string>(type: "text", nullable: true),
                    severity_kmh = table.Column<double>(type: "double precision", nullable: true),
                    good_radius_m = table.Column<double>(type: "double precision", nullable: true),
                    skid_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    sight_distance_m = table.Column<double>(type: "double precision", nullable: true),
                    needed_clearance_m = table.Column<double>(type: "double precision", nullable: true),
                    crash_factor = table.Column<double>(type: "double precision", nullable: true),
                    exposure = table.Column<double>(type: "double precision", nullable: true),
                    centre_lon_deg = table.Column<double>(type: "double precision", nullable: true),
                    centre_lat_deg = table.Column<double>(type: "double precision", nullable: true),
                    notes = table.Column<string>(type: "text", nullable: true),
                    source_ids = table.Column<string>(type: "text", nullable: true),
                    geom = table.Column<LineString>(type: "geometry(LineString,4326)", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_elements", x => x.fid);
                });

            migrationBuilder.CreateTable(
                name: "hotspots",
                columns: table => new
                {
                    fid = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    rank = table.Column<long>(type: "bigint", nullable: false),
                    road_ref = table.Column<string>(type: "text", nullable: true),
                    road_name = table.Column<string>(type: "text", nullable: true),
                    road_class = table.Column<string>(type: "text", nullable: true),
                    chain_id = table.Column<string>(type: "text", nullable: true),
                    section_id = table.Column<string>(type: "text", nullable: true),
                    direction = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    from_m = table.Column<double>(type: "double precision", nullable: false),
                    to_m = table.Column<double>(type: "double precision", nullable: false),
                    length_m = table.Column<double>(type: "double precision", nullable: false),
                    radius_m = table.Column<double>(type: "double precision", nullable: true),
                    radius_sd_m = table.Column<double>(type: "double precision", nullable: true),
                    deflection_deg = table.Column<double>(type: "double precision", nullable: true),
                    ccr_gon_km = table.Column<double>(type: "double precision", nullable: true),
                    side = table.Column<string>(type: "text", nullable: true),
                    grade_pct = table.Column<double>(type: "double precision", nullable: false),
                    paved_width_m = table.Column<double>(type: "double precision", nullable: false),
                    clearance_m = table.Column<double>(type: "double precision", nullable: false),
                    bendiness_deg_km = table.Column<double>(type: "double precision", nullable: false),
                    intersections_per_km = table.Column<double>(type: "double precision", nullable: false),
                    constrained_visibility = table.Column<long>(type: "bigint", nullable: false),
                    lane_width_m = table.Column<double>(type: "double precision", nullable: true),
                    shoulder_width_m = table.Column<double>(type: "double precision", nullable: true),
                    speed_limit_kmh = table.Column<double>(type: "double precision", nullable: true),
                    superelevation_pct = table.Column<double>(type: "double precision", nullable: true),
                    aadt = table.Column<double>(type: "double precision", nullable: true),
                    model = table.Column<string>(type: "text", nullable: true),
                    vmax_kmh = table.Column<double>(type: "double precision", nullable: true),
                    v15_kmh = table.Column<double>(type: "double precision", nullable: true),
                    v50_kmh = table.Column<double>(type: "double precision", nullable: true),
                    v85_kmh = table.Column<double>(type: "double precision", nullable: true),
                    mean_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    free_flow_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    profile_v85_kmh = table.Column<double>(type: "double precision", nullable: true),
                    design_speed_kmh = table.Column<double>(type: "double precision", nullable: false),
                    design_speed_source = table.Column<string>(type: "text", nullable: false),
                    speed_drop_kmh = table.Column<double>(type: "double precision", nullable: true),
                    criterion_1 = table.Column<string>(type: "text", nullable: true),
                    criterion_2 = table.Column<string>(type: "text", nullable: true),
                    criterion_3 = table.Column<string>(type: "text", nullable: true),
                    consistency = table.Column<string>(type: "text", nullable: true),
                    reason = table.Column<string>(type: "text", nullable: true),
                    severity_kmh = table.Column<double>(type: "double precision", nullable: true),
                    good_radius_m = table.Column<double>(type: "double precision", nullable: true),
                    skid_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    sight_distance_m = table.Column<double>(type: "double precision", nullable: true),
                    needed_clearance_m = table.Column<double>(type: "double precision", nullable: true),
                    crash_factor = table.Column<double>(type: "double precision", nullable: true),
                    exposure = table.Column<double>(type: "double precision", nullable: true),
                    centre_lon_deg = table.Column<double>(type: "double precision", nullable: true),
                    centre_lat_deg = table.Column<double>(type: "double precision", nullable: true),
                    notes = table.Column<string>(type: "text", nullable: true),
                    source_ids = table.Column<string>(type: "text", nullable: true),
                    geom = table.Column<LineString>(type: "geometry(LineString,4326)", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_hotspots", x => x.fid);
                });

            migrationBuilder.CreateTable(
                name: "run_work",
                columns: table => new
                {
                    run_id = table.Column<long>(type: "bigint", nullable: false),
                    number = table.Column<int>(type: "integer", nullable: false),
                    outcome = table.Column<byte[]>(type: "bytea", nullable: true),
                    payload = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_run_work", x => new { x.run_id, x.number });
                });

            migrationBuilder.CreateTable(
                name: "runs",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    status = table.Column<string>(type: "text", nullable: false),
                    started_by = table.Column<string>(type: "text", nullable: false),
                    started_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    finished_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    inputs = table.Column<string>(type: "text", nullable: true),
                    settings = table.Column<string>(type: "text", nullable: true),
                    program_version = table.Column<string>(type: "text", nullable: true),
                    screened_km = table.Column<double>(type: "double precision", nullable: true),
                    skipped_km = table.Column<double>(type: "double precision", nullable: true),
                    chains = table.Column<long>(type: "bigint", nullable: true),
                    chains_reused = table.Column<long>(type: "bigint", nullable: true),
                    poor_hotspots = table.Column<long>(type: "bigint", nullable: true),
                    fair_hotspots = table.Column<long>(type: "bigint", nullable: true),
                    good_curves = table.Column<long>(type: "bigint", nullable: true),
                    batches = table.Column<long>(type: "bigint", nullable: true),
                    batches_done = table.Column<long>(type: "bigint", nullable: true),
                    error = table.Column<string>(type: "text", nullable: true),
                    warnings = table.Column<string>(type: "text", nullable: true),
                    credit = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_runs", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "sections",
                columns: table => new
                {
                    fid = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    section_id = table.Column<string>(type: "text", nullable: true),
                    chain_id = table.Column<string>(type: "text", nullable: true),
                    road_ref = table.Column<string>(type: "text", nullable: true),
                    road_class = table.Column<string>(type: "text", nullable: true),
                    from_m = table.Column<double>(type: "double precision", nullable: false),
                    to_m = table.Column<double>(type: "double precision", nullable: false),
                    length_m = table.Column<double>(type: "double precision", nullable: false),
                    ccr_gon_km = table.Column<double>(type: "double precision", nullable: false),
                    bendiness_deg_km = table.Column<double>(type: "double precision", nullable: false),
                    design_speed_kmh = table.Column<double>(type: "double precision", nullable: false),
                    design_speed_source = table.Column<string>(type: "text", nullable: false),
                    free_flow_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    environmental_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    geom = table.Column<LineString>(type: "geometry(LineString,4326)", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_sections", x => x.fid);
                });

            migrationBuilder.CreateTable(
                name: "shelved_elements",
                columns: table => new
                {
                    fid = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    road_ref = table.Column<string>(type: "text", nullable: true),
                    road_name = table.Column<string>(type: "text", nullable: true),
                    road_class = table.Column<string>(type: "text", nullable: true),
                    chain_id = table.Column<string>(type: "text", nullable: true),
                    section_id = table.Column<string>(type: "text", nullable: true),
                    direction = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    from_m = table.Column<double>(type: "double precision", nullable: false),
                    to_m = table.Column<double>(type: "double precision", nullable: false),
                    length_m = table.Column<double>(type: "double precision", nullable: false),
                    radius_m = table.Column<double>(type: "double precision", nullable: true),
                    radius_sd_m = table.Column<double>(type: "double precision", nullable: true),
                    deflection_deg = table.Column<double>(type: "double precision", nullable: true),
                    ccr_gon_km = table.Column<double>(type: "double precision", nullable: true),
                    side = table.Column<string>(type: "text", nullable: true),
                    grade_pct = table.Column<double>(type: "double precision", nullable: false),
                    paved_width_m = table.Column<double>(type: "double precision", nullable: false),
                    clearance_m = table.Column<double>(type: "double precision", nullable: false),
                    bendiness_deg_km = table.Column<double>(type: "double precision", nullable: false),
                    intersections_per_km = table.Column<double>(type: "double precision", nullable: false),
                    constrained_visibility = table.Column<long>(type: "bigint", nullable: false),
                    lane_width_m = table.Column<double>(type: "double precision", nullable: true),
                    shoulder_width_m = table.Column<double>(type: "double precision", nullable: true),
                    speed_limit_kmh = table.Column<double>(type: "double precision", nullable: true),
                    superelevation_pct = table.Column<double>(type: "double precision", nullable: true),
                    aadt = table.Column<double>(type: "double precision", nullable: true),
                    model = table.Column<string>(type: "text", nullable: true),
                    vmax_kmh = table.Column<double>(type: "double precision", nullable: true),
                    v15_kmh = table.Column<double>(type: "double precision", nullable: true),
                    v50_kmh = table.Column<double>(type: "double precision", nullable: true),
                    v85_kmh = table.Column<double>(type: "double precision", nullable: true),
                    mean_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    free_flow_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    profile_v85_kmh = table.Column<double>(type: "double precision", nullable: true),
                    design_speed_kmh = table.Column<double>(type: "double precision", nullable: false),
                    design_speed_source = table.Column<string>(type: "text", nullable: false),
                    speed_drop_kmh = table.Column<double>(type: "double precision", nullable: true),
                    criterion_1 = table.Column<string>(type: "text", nullable: true),
                    criterion_2 = table.Column<string>(type: "text", nullable: true),
                    criterion_3 = table.Column<string>(type: "text", nullable: true),
                    consistency = table.Column<string>(type: "text", nullable: true),
                    reason = table.Column<string>(type: "text", nullable: true),
                    severity_kmh = table.Column<double>(type: "double precision", nullable: true),
                    good_radius_m = table.Column<double>(type: "double precision", nullable: true),
                    skid_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    sight_distance_m = table.Column<double>(type: "double precision", nullable: true),
                    needed_clearance_m = table.Column<double>(type: "double precision", nullable: true),
                    crash_factor = table.Column<double>(type: "double precision", nullable: true),
                    exposure = table.Column<double>(type: "double precision", nullable: true),
                    centre_lon_deg = table.Column<double>(type: "double precision", nullable: true),
                    centre_lat_deg = table.Column<double>(type: "double precision", nullable: true),
                    notes = table.Column<string>(type: "text", nullable: true),
                    source_ids = table.Column<string>(type: "text", nullable: true),
                    geom = table.Column<LineString>(type: "geometry(LineString,4326)", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_shelved_elements", x => x.fid);
                });

            migrationBuilder.CreateTable(
                name: "shelved_sections",
                columns: table => new
                {
                    fid = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    section_id = table.Column<string>(type: "text", nullable: true),
                    chain_id = table.Column<string>(type: "text", nullable: true),
                    road_ref = table.Column<string>(type: "text", nullable: true),
                    road_class = table.Column<string>(type: "text", nullable: true),
                    from_m = table.Column<double>(type: "double precision", nullable: false),
                    to_m = table.Column<double>(type: "double precision", nullable: false),
                    length_m = table.Column<double>(type: "double precision", nullable: false),
                    ccr_gon_km = table.Column<double>(type: "double precision", nullable: false),
                    bendiness_deg_km = table.Column<double>(type: "double precision", nullable: false),
                    design_speed_kmh = table.Column<double>(type: "double precision", nullable: false),
                    design_speed_source = table.Column<string>(type: "text", nullable: false),
                    free_flow_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    environmental_speed_kmh = table.Column<double>(type: "double precision", nullable: true),
                    geom = table.Column<LineString>(type: "geometry(LineString,4326)", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_shelved_sections", x => x.fid);
                });

            migrationBuilder.CreateTable(
                name: "skipped",
                columns: table => new
                {
                    fid = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    road_ref = table.Column<string>(type: "text", nullable: true),
                    reason = table.Column<string>(type: "text", nullable: true),
                    length_m = table.Column<double>(type: "double precision", nullable: false),
                    pieces = table.Column<long>(type: "bigint", nullable: false),
                    source_ids = table.Column<string>(type: "text", nullable: true),
                    notes = table.Column<string>(type: "text", nullable: true),
                    geom = table.Column<LineString>(type: "geometry(LineString,4326)", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_skipped", x => x.fid);
                });

            migrationBuilder.CreateIndex(
                name: "IX_chains_road_ref",
                table: "chains",
                column: "road_ref");

            migrationBuilder.CreateIndex(
                name: "IX_elements_chain_id",
                table: "elements",
                column: "chain_id");

            migrationBuilder.CreateIndex(
                name: "IX_elements_geom",
                table: "elements",
                column: "geom")
                .Annotation("Npgsql:IndexMethod", "gist");

            migrationBuilder.CreateIndex(
                name: "IX_hotspots_geom",
                table: "hotspots",
                column: "geom")
                .Annotation("Npgsql:IndexMethod", "gist");

            migrationBuilder.CreateIndex(
                name: "IX_hotspots_rank",
                table: "hotspots",
                column: "rank");

            migrationBuilder.CreateIndex(
                name: "IX_sections_chain_id",
                table: "sections",
                column: "chain_id");

            migrationBuilder.CreateIndex(
                name: "IX_sections_geom",
                table: "sections",
                column: "geom")
                .Annotation("Npgsql:IndexMethod", "gist");

            migrationBuilder.CreateIndex(
                name: "IX_shelved_elements_chain_id",
                table: "shelved_elements",
                column: "chain_id");

            migrationBuilder.CreateIndex(
                name: "IX_shelved_sections_chain_id",
                table: "shelved_sections",
                column: "chain_id");

            migrationBuilder.CreateIndex(
                name: "IX_skipped_geom",
                table: "skipped",
                column: "geom")
                .Annotation("Npgsql:IndexMethod", "gist");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "chain_terms");

            migrationBuilder.DropTable(
                name: "chains");

            migrationBuilder.DropTable(
                name: "elements");

            migrationBuilder.DropTable(
                name: "hotspots");

            migrationBuilder.DropTable(
                name: "run_work");

            migrationBuilder.DropTable(
                name: "runs");

            migrationBuilder.DropTable(
                name: "sections");

            migrationBuilder.DropTable(
                name: "shelved_elements");

            migrationBuilder.DropTable(
                name: "shelved_sections");

            migrationBuilder.DropTable(
                name: "skipped");
        }
    }
}
