using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using NetworkSpeed.Storage.GeoPackage;

namespace NetworkSpeed.Storage.Migrations.GeoPackage;

/// <summary>Makes the SQLite file a GeoPackage 1.2: the standard's tables, an R-tree per layer, and QGIS's table of styles.</summary>
[DbContext(typeof(GeoPackageContext))]
[Migration("20261221070001_GeoPackageLayers")]
internal sealed class GeoPackageLayers : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.Sql("""
            PRAGMA application_id = 1196444487;
            PRAGMA user_version = 10200;

            CREATE TABLE gpkg_spatial_ref_sys (
                srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
                organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
            INSERT INTO gpkg_spatial_ref_sys VALUES
                ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
                ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
                ('WGS 84', 4326, 'EPSG', 4326,
                 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]',
                 NULL);

            CREATE TABLE gpkg_contents (
                table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
                last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
                min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER,
                FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys (srs_id));

            CREATE TABLE gpkg_geometry_columns (
                table_name TEXT NOT NULL, column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL,
                z TINYINT NOT NULL, m TINYINT NOT NULL,
                PRIMARY KEY (table_name, column_name), UNIQUE (table_name),
                FOREIGN KEY (table_name) REFERENCES gpkg_contents (table_name),
                FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys (srs_id));

            CREATE TABLE gpkg_extensions (
                table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL,
                UNIQUE (table_name, column_name, extension_name));

            CREATE TABLE layer_styles (
                id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256), f_table_schema TEXT(256), f_table_name TEXT(256),
                f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT,
                owner TEXT(30), ui TEXT(30), update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')));
            """);

        AddLayer(migrationBuilder, "hotspots", "Curves rated fair or poor, ranked");
        AddLayer(migrationBuilder, "elements", "Tangents and curves, in each direction of travel");
        AddLayer(migrationBuilder, "sections", "Homogeneous sections");
        AddLayer(migrationBuilder, "skipped", "Input that was not screened, with the reason");
        migrationBuilder.Sql("""
            INSERT INTO gpkg_contents (table_name, data_type, identifier, description) VALUES
                ('runs', 'attributes', 'runs', 'Screenings of the network'), ('layer_styles', 'attributes', 'layer_styles', '');
            """);
    }

    private static void AddLayer(MigrationBuilder migrationBuilder, string table, string description)
    {
        var index = $"rtree_{table}_geom";
        const string HasLine = "(NEW.geom NOT NULL AND NOT ST_IsEmpty(NEW.geom))";
        const string HasNoLine = "(NEW.geom IS NULL OR ST_IsEmpty(NEW.geom))";
        var add = $"INSERT OR REPLACE INTO {index} VALUES (NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));";
        var remove = $"DELETE FROM {index} WHERE id = OLD.fid;";
        migrationBuilder.Sql($"""
            INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id) VALUES ('{table}', 'features', '{table}', '{description}', 4326);
            INSERT INTO gpkg_geometry_columns VALUES ('{table}', 'geom', 'LINESTRING', 4326, 0, 0);
            INSERT INTO gpkg_extensions VALUES ('{table}', 'geom', 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only');
            CREATE VIRTUAL TABLE {index} USING rtree(id, minx, maxx, miny, maxy);
            CREATE TRIGGER {index}_insert AFTER INSERT ON {table} WHEN {HasLine} BEGIN {add} END;
            CREATE TRIGGER {index}_update1 AFTER UPDATE OF geom ON {table} WHEN OLD.fid = NEW.fid AND {HasLine} BEGIN {add} END;
            CREATE TRIGGER {index}_update2 AFTER UPDATE OF geom ON {table} WHEN OLD.fid = NEW.fid AND {HasNoLine} BEGIN {remove} END;
            CREATE TRIGGER {index}_update3 AFTER UPDATE ON {table} WHEN OLD.fid != NEW.fid AND {HasLine} BEGIN {remove} {add} END;
            CREATE TRIGGER {index}_update4 AFTER UPDATE ON {table} WHEN OLD.fid != NEW.fid AND {HasNoLine} BEGIN DELETE FROM {index} WHERE id IN (OLD.fid, NEW.fid); END;
            CREATE TRIGGER {index}_delete AFTER DELETE ON {table} WHEN OLD.geom NOT NULL BEGIN {remove} END;
            """);
    }
}
