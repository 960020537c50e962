using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace NetworkSpeed.Storage.Migrations.GeoPackage
{
    /// <inheritdoc />
    internal partial class Tables : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "chain_terms",
                columns: table => new
                {
                    chain_id = table.Column<string>(type: "TEXT", nullable: false),
                    from_run = table.Column<long>(type: "INTEGER", nullable: false),
                    until_run = table.Column<long>(type: "INTEGER", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_chain_terms", x => new { x.chain_id, x.from_run });
                });

            migrationBuilder.CreateTable(
                name: "chains",
                columns: table => new
                {
                    chain_id = table.Column<string>(type: "TEXT", nullable: false),
                    road_ref = table.Column<string>(type: "TEXT", nullable: true),
                    length_m = table.Column<double>(type: "REAL", nullable: false),
                    good_curves = table.Column<long>(type: "INTEGER", nullable: true),
                    sources_hash = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_chains", x => x.chain_id);
                });

            migrationBuilder.CreateTable(
                name: "elements",
                columns: table => new
                {
                    fid = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    road_ref = table.Column<string>(type: "TEXT", nullable: true),
                    road_name = table.Column<string>(type: "TEXT", nullable: true),
                    road_class = table.Column<string>(type: "TEXT", nullable: true),
                    chain_id = table.Column<string>(type: "TEXT", nullable: true),
                    section_id = table.Column<string>(type: "TEXT", nullable: true),
                    direction = table.Column<string>(type: "TEXT", nullable: false),
                    kind = table.Column<string>(type: "TEXT", nullable: false),
                    from_m = table.Column<double>(type: "REAL", nullable: false),
                    to_m = table.Column<double>(type: "REAL", nullable: false),
                    length_m = table.Column<double>(type: "REAL", nullable: false),
                    radius_m = table.Column<double>(type: "REAL", nullable: true),
                    radius_sd_m = table.Column<double>(type: "REAL", nullable: true),
                    deflection_deg = table.Column<double>(type: "REAL", nullable: true),
                    ccr_gon_km = table.Column<double>(type: "REAL", nullable: true),
                    side = table.Column<string>(type: "TEXT", nullable: true),
                    grade_pct = table.Column<double>(type: "REAL", nullable: false),
                    paved_width_m = table.Column<double>(type: "REAL", nullable: false),
                    clearance_m = table.Column<double>(type: "REAL", nullable: false),
                    bendiness_deg_km = table.Column<double>(type: "REAL", nullable: false),
                    intersections_per_km = table.Column<double>(type: "REAL", nullable: false),
                    constrained_visibility = table.Column<long>(type: "INTEGER", nullable: false),
                    lane_width_m = table.Column<double>(type: "REAL", nullable: true),
                    shoulder_width_m = table.Column<double>(type: "REAL", nullable: true),
                    speed_limit_kmh = table.Column<double>(type: "REAL", nullable: true),
                    superelevation_pct = table.Column<double>(type: "REAL", nullable: true),
                    aadt = table.Column<double>(type: "REAL", nullable: true),
                    model = table.Column<string>(type: "TEXT", nullable: true),
                    vmax_kmh = table.Column<double>(type: "REAL", nullable: true),
                    v15_kmh = table.Column<double>(type: "REAL", nullable: true),
                    v50_kmh = table.Column<double>(type: "REAL", nullable: true),
                    v85_kmh = table.Column<double>(type: "REAL", nullable: true),
                    mean_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    free_flow_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    profile_v85_kmh = table.Column<double>(type: "REAL", nullable: true),
                    design_speed_kmh = table.Column<double>(type: "REAL", nullable: false),
                    design_speed_source = table.Column<string>(type: "TEXT", nullable: false),
                    speed_drop_kmh = table.Column<double>(type: "REAL", nullable: true),
                    criterion_1 = table.Column<string>(type: "TEXT", nullable: true),
                    criterion_2 = table.Column<string>(type: "TEXT", nullable: true),
                    criterion_3 = table.Column<string>(type: "TEXT", nullable: true),
                    consistency = table.Column<string>(type: "TEXT", nullable: true),
                    reason = table.Column<string>(type: "TEXT", nullable: true),
                    severity_kmh = table.Column<double>(type: "REAL", nullable: true),
                    good_radius_m = table.Column<double>(type: "REAL", nullable: true),
                    skid_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    sight_distance_m = table.Column<double>(type: "REAL", nullable: true),
                    needed_clearance_m = table.Column<double>(type: "REAL", nullable: true),
                    crash_factor = table.Column<double>(type: "REAL", nullable: true),
                    exposure = table.Column<double>(type: "REAL", nullable: true),
                    centre_lon_deg = table.Column<double>(type: "REAL", nullable: true),
                    centre_lat_deg = table.Column<double>(type: "REAL", nullable: true),
                    notes = table.Column<string>(type: "TEXT", nullable: true),
                    source_ids = table.Column<string>(type: "TEXT", nullable: true),
                    geom = table.Column<byte[]>(type: "\"LINESTRING\"", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_elements", x => x.fid);
                });

            migrationBuilder.CreateTable(
                name: "hotspots",
                columns: table => new
                {
                    fid = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    rank = table.Column<long>(type: "INTEGER", nullable: false),
                    road_ref = table.Column<string>(type: "TEXT", nullable: true),
                    road_name = table.Column<string>(type: "TEXT", nullable: true),
                    road_class = table.Column<string>(type: "TEXT", nullable: true),
                    chain_id = table.Column<string>(type: "TEXT", nullable: true),
                    section_id = table.Column<string>(type: "TEXT", nullable: true),
                    direction = table.Column<string>(type: "TEXT", nullable: false),
                    kind = table.Column<string>(type: "TEXT", nullable: false),
                    from_m = table.Column<double>(type: "REAL", nullable: false),
                    to_m = table.Column<double>(type: "REAL", nullable: false),
                    length_m = table.Column<double>(type: "REAL", nullable: false),
                    radius_m = table.Column<double>(type: "REAL", nullable: true),
                    radius_sd_m = table.Column<double>(type: "REAL", nullable: true),
                    deflection_deg = table.Column<double>(type: "REAL", nullable: true),
                    ccr_gon_km = table.Column<double>(type: "REAL", nullable: true),
                    side = table.Column<string>(type: "TEXT", nullable: true),
                    grade_pct = table.Column<double>(type: "REAL", nullable: false),
                    paved_width_m = table.Column<double>(type: "REAL", nullable: false),
                    clearance_m = table.Column<double>(type: "REAL", nullable: false),
                    bendiness_deg_km = table.Column<double>(type: "REAL", nullable: false),
                    intersections_per_km = table.Column<double>(type: "REAL", nullable: false),
                    constrained_visibility = table.Column<long>(type: "INTEGER", nullable: false),
                    lane_width_m = table.Column<double>(type: "REAL", nullable: true),
                    shoulder_width_m = table.Column<double>(type: "REAL", nullable: true),
                    speed_limit_kmh = table.Column<double>(type: "REAL", nullable: true),
                    superelevation_pct = table.Column<double>(type: "REAL", nullable: true),
                    aadt = table.Column<double>(type: "REAL", nullable: true),
                    model = table.Column<string>(type: "TEXT", nullable: true),
                    vmax_kmh = table.Column<double>(type: "REAL", nullable: true),
                    v15_kmh = table.Column<double>(type: "REAL", nullable: true),
                    v50_kmh = table.Column<double>(type: "REAL", nullable: true),
                    v85_kmh = table.Column<double>(type: "REAL", nullable: true),
                    mean_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    free_flow_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    profile_v85_kmh = table.Column<double>(type: "REAL", nullable: true),
                    design_speed_kmh = table.Column<double>(type: "REAL", nullable: false),
                    design_speed_source = table.Column<string>(type: "TEXT", nullable: false),
                    speed_drop_kmh = table.Column<double>(type: "REAL", nullable: true),
                    criterion_1 = table.Column<string>(type: "TEXT", nullable: true),
                    criterion_2 = table.Column<string>(type: "TEXT", nullable: true),
                    criterion_3 = table.Column<string>(type: "TEXT", nullable: true),
                    consistency = table.Column<string>(type: "TEXT", nullable: true),
                    reason = table.Column<string>(type: "TEXT", nullable: true),
                    severity_kmh = table.Column<double>(type: "REAL", nullable: true),
                    good_radius_m = table.Column<double>(type: "REAL", nullable: true),
                    skid_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    sight_distance_m = table.Column<double>(type: "REAL", nullable: true),
                    needed_clearance_m = table.Column<double>(type: "REAL", nullable: true),
                    crash_factor = table.Column<double>(type: "REAL", nullable: true),
                    exposure = table.Column<double>(type: "REAL", nullable: true),
                    centre_lon_deg = table.Column<double>(type: "REAL", nullable: true),
                    centre_lat_deg = table.Column<double>(type: "REAL", nullable: true),
                    notes = table.Column<string>(type: "TEXT", nullable: true),
                    source_ids = table.Column<string>(type: "TEXT", nullable: true),
                    geom = table.Column<byte[]>(type: "\"LINESTRING\"", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_hotspots", x => x.fid);
                });

            migrationBuilder.CreateTable(
                name: "run_work",
                columns: table => new
                {
                    run_id = table.Column<long>(type: "INTEGER", nullable: false),
                    number = table.Column<int>(type: "INTEGER", nullable: false),
                    outcome = table.Column<byte[]>(type: "BLOB", nullable: true),
                    payload = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_run_work", x => new { x.run_id, x.number });
                });

            migrationBuilder.CreateTable(
                name: "runs",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    status = table.Column<string>(type: "TEXT", nullable: false),
                    started_by = table.Column<string>(type: "TEXT", nullable: false),
                    started_at = table.Column<DateTime>(type: "DATETIME", nullable: false),
                    finished_at = table.Column<DateTime>(type: "DATETIME", nullable: true),
                    inputs = table.Column<string>(type: "TEXT", nullable: true),
                    settings = table.Column<string>(type: "TEXT", nullable: true),
                    program_version = table.Column<string>(type: "TEXT", nullable: true),
                    screened_km = table.Column<double>(type: "REAL", nullable: true),
                    skipped_km = table.Column<double>(type: "REAL", nullable: true),
                    chains = table.Column<long>(type: "INTEGER", nullable: true),
                    chains_reused = table.Column<long>(type: "INTEGER", nullable: true),
                    poor_hotspots = table.Column<long>(type: "INTEGER", nullable: true),
                    fair_hotspots = table.Column<long>(type: "INTEGER", nullable: true),
                    good_curves = table.Column<long>(type: "INTEGER", nullable: true),
                    batches = table.Column<long>(type: "INTEGER", nullable: true),
                    batches_done = table.Column<long>(type: "INTEGER", nullable: true),
                    error = table.Column<string>(type: "TEXT", nullable: true),
                    warnings = table.Column<string>(type: "TEXT", nullable: true),
                    credit = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_runs", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "sections",
                columns: table => new
                {
                    fid = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    section_id = table.Column<string>(type: "TEXT", nullable: true),
                    chain_id = table.Column<string>(type: "TEXT", nullable: true),
                    road_ref = table.Column<string>(type: "TEXT", nullable: true),
                    road_class = table.Column<string>(type: "TEXT", nullable: true),
                    from_m = table.Column<double>(type: "REAL", nullable: false),
                    to_m = table.Column<double>(type: "REAL", nullable: false),
                    length_m = table.Column<double>(type: "REAL", nullable: false),
                    ccr_gon_km = table.Column<double>(type: "REAL", nullable: false),
                    bendiness_deg_km = table.Column<double>(type: "REAL", nullable: false),
                    design_speed_kmh = table.Column<double>(type: "REAL", nullable: false),
                    design_speed_source = table.Column<string>(type: "TEXT", nullable: false),
                    free_flow_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    environmental_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    geom = table.Column<byte[]>(type: "\"LINESTRING\"", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_sections", x => x.fid);
                });

            migrationBuilder.CreateTable(
                name: "shelved_elements",
                columns: table => new
                {
                    fid = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    road_ref = table.Column<string>(type: "TEXT", nullable: true),
                    road_name = table.Column<string>(type: "TEXT", nullable: true),
                    road_class = table.Column<string>(type: "TEXT", nullable: true),
                    chain_id = table.Column<string>(type: "TEXT", nullable: true),
                    section_id = table.Column<string>(type: "TEXT", nullable: true),
                    direction = table.Column<string>(type: "TEXT", nullable: false),
                    kind = table.Column<string>(type: "TEXT", nullable: false),
                    from_m = table.Column<double>(type: "REAL", nullable: false),
                    to_m = table.Column<double>(type: "REAL", nullable: false),
                    length_m = table.Column<double>(type: "REAL", nullable: false),
                    radius_m = table.Column<double>(type: "REAL", nullable: true),
                    radius_sd_m = table.Column<double>(type: "REAL", nullable: true),
                    deflection_deg = table.Column<double>(type: "REAL", nullable: true),
                    ccr_gon_km = table.Column<double>(type: "REAL", nullable: true),
                    side = table.Column<string>(type: "TEXT", nullable: true),
                    grade_pct = table.Column<double>(type: "REAL", nullable: false),
                    paved_width_m = table.Column<double>(type: "REAL", nullable: false),
                    clearance_m = table.Column<double>(type: "REAL", nullable: false),
                    bendiness_deg_km = table.Column<double>(type: "REAL", nullable: false),
                    intersections_per_km = table.Column<double>(type: "REAL", nullable: false),
                    constrained_visibility = table.Column<long>(type: "INTEGER", nullable: false),
                    lane_width_m = table.Column<double>(type: "REAL", nullable: true),
                    shoulder_width_m = table.Column<double>(type: "REAL", nullable: true),
                    speed_limit_kmh = table.Column<double>(type: "REAL", nullable: true),
                    superelevation_pct = table.Column<double>(type: "REAL", nullable: true),
                    aadt = table.Column<double>(type: "REAL", nullable: true),
                    model = table.Column<string>(type: "TEXT", nullable: true),
                    vmax_kmh = table.Column<double>(type: "REAL", nullable: true),
                    v15_kmh = table.Column<double>(type: "REAL", nullable: true),
                    v50_kmh = table.Column<double>(type: "REAL", nullable: true),
                    v85_kmh = table.Column<double>(type: "REAL", nullable: true),
                    mean_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    free_flow_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    profile_v85_kmh = table.Column<double>(type: "REAL", nullable: true),
                    design_speed_kmh = table.Column<double>(type: "REAL", nullable: false),
                    design_speed_source = table.Column<string>(type: "TEXT", nullable: false),
                    speed_drop_kmh = table.Column<double>(type: "REAL", nullable: true),
                    criterion_1 = table.Column<string>(type: "TEXT", nullable: true),
                    criterion_2 = table.Column<string>(type: "TEXT", nullable: true),
                    criterion_3 = table.Column<string>(type: "TEXT", nullable: true),
                    consistency = table.Column<string>(type: "TEXT", nullable: true),
                    reason = table.Column<string>(type: "TEXT", nullable: true),
                    severity_kmh = table.Column<double>(type: "REAL", nullable: true),
                    good_radius_m = table.Column<double>(type: "REAL", nullable: true),
                    skid_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    sight_distance_m = table.Column<double>(type: "REAL", nullable: true),
                    needed_clearance_m = table.Column<double>(type: "REAL", nullable: true),
                    crash_factor = table.Column<double>(type: "REAL", nullable: true),
                    exposure = table.Column<double>(type: "REAL", nullable: true),
                    centre_lon_deg = table.Column<double>(type: "REAL", nullable: true),
                    centre_lat_deg = table.Column<double>(type: "REAL", nullable: true),
                    notes = table.Column<string>(type: "TEXT", nullable: true),
                    source_ids = table.Column<string>(type: "TEXT", nullable: true),
                    geom = table.Column<byte[]>(type: "BLOB", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_shelved_elements", x => x.fid);
                });

            migrationBuilder.CreateTable(
                name: "shelved_sections",
                columns: table => new
                {
                    fid = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    section_id = table.Column<string>(type: "TEXT", nullable: true),
                    chain_id = table.Column<string>(type: "TEXT", nullable: true),
                    road_ref = table.Column<string>(type: "TEXT", nullable: true),
                    road_class = table.Column<string>(type: "TEXT", nullable: true),
                    from_m = table.Column<double>(type: "REAL", nullable: false),
                    to_m = table.Column<double>(type: "REAL", nullable: false),
                    length_m = table.Column<double>(type: "REAL", nullable: false),
                    ccr_gon_km = table.Column<double>(type: "REAL", nullable: false),
                    bendiness_deg_km = table.Column<double>(type: "REAL", nullable: false),
                    design_speed_kmh = table.Column<double>(type: "REAL", nullable: false),
                    design_speed_source = table.Column<string>(type: "TEXT", nullable: false),
                    free_flow_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    environmental_speed_kmh = table.Column<double>(type: "REAL", nullable: true),
                    geom = table.Column<byte[]>(type: "BLOB", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_shelved_sections", x => x.fid);
                });

            migrationBuilder.CreateTable(
                name: "skipped",
                columns: table => new
                {
                    fid = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    road_ref = table.Column<string>(type: "TEXT", nullable: true),
                    reason = table.Column<string>(type: "TEXT", nullable: true),
                    length_m = table.Column<double>(type: "REAL", nullable: false),
                    pieces = table.Column<long>(type: "INTEGER", nullable: false),
                    source_ids = table.Column<string>(type: "TEXT", nullable: true),
                    notes = table.Column<string>(type: "TEXT", nullable: true),
                    geom = table.Column<byte[]>(type: "\"LINESTRING\"", nullable: true)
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
                name: "IX_hotspots_rank",
                table: "hotspots",
                column: "rank");

            migrationBuilder.CreateIndex(
                name: "IX_sections_chain_id",
                table: "sections",
                column: "chain_id");

            migrationBuilder.CreateIndex(
                name: "IX_shelved_elements_chain_id",
                table: "shelved_elements",
                column: "chain_id");

            migrationBuilder.CreateIndex(
                name: "IX_shelved_sections_chain_id",
                table: "shelved_sections",
                column: "chain_id");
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
