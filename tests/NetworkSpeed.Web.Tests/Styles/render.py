"""Opens a layer as dropping it on QGIS would, draws it, and prints what QGIS made of it as JSON.

Usage: render.py SOURCE...
"""
import collections
import json
import os
import sys

os.environ["QT_QPA_PLATFORM"] = "offscreen"

from qgis.core import (
    QgsApplication,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize


def colours(layer, extent):
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setExtent(extent)
    settings.setOutputSize(QSize(1000, 1000))
    context = QgsExpressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    pixels = memoryview(image.constBits().asstring(image.byteCount())).cast("I")
    return {f"#{pixel & 0xFFFFFF:06x}": count for pixel, count in collections.Counter(pixels).items()}


def describe(source):
    layer = QgsVectorLayer(source, "layer", "ogr")
    return {
        "valid": layer.isValid(),
        "renderer": layer.renderer().type(),
        "aliases": {field.name(): field.alias() for field in layer.fields()},
        "near": colours(layer, layer.extent()),
        "country": colours(layer, layer.extent().buffered(3)),
    }


application = QgsApplication([], False)
application.initQgis()
print(json.dumps([describe(source) for source in sys.argv[1:]]), flush=True)
application.exitQgis()
