"""Types risks into raters in LibreOffice, and reports what they come to.

Usage: recalculate.py FOLDER, with the jobs of office_test.go as JSON on standard input.
LibreOffice is started once, with its profile in FOLDER, and is reached through a pipe of its own.
"""

import json
import os
import subprocess
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(office, address):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    while office.poll() is None:
        try:
            context = resolver.resolve("uno:" + address + "StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        except NoConnectException:
            time.sleep(0.2)
    sys.exit("LibreOffice did not start")


def contents(sheet):
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(True)
    return cursor.getDataArray()


def run(desktop, job):
    book = desktop.loadComponentFromURL(uno.systemPathToFileUrl(job["File"]), "_blank", 0, (PropertyValue(Name="Hidden", Value=True),))
    book.calculateAll()
    report = {"Sheets": {sheet.Name: contents(sheet) for sheet in book.Sheets}, "Outcomes": []}
    book.enableAutomaticCalculation(False)
    cells = {}

    def cell(name):
        if name not in cells:
            sheet, _, place = name.rpartition("!")
            if sheet:
                cells[name] = book.Sheets.getByName(sheet.strip("'")).getCellRangeByName(place)
            else:
                cells[name] = book.NamedRanges.getByName(name).getReferredCells()
        return cells[name]

    def read(name):
        return cell(name).getDataArray()[0][0]

    held = {}
    for typed in job["Risks"]:
        for name in held.keys() | typed.keys():
            value = typed.get(name, "")
            if held.get(name) != value:
                cell(name).setDataArray(((value if isinstance(value, str) else float(value),),))
        held = typed
        book.enableAutomaticCalculation(True)
        book.calculate()
        report["Outcomes"].append({name: read("Xoutput_" + name) for name in ("status", "reason", "premium", "total")})
        book.enableAutomaticCalculation(False)
    book.close(True)
    return report


def main():
    jobs = json.load(sys.stdin)
    address = "pipe,name=ratebook-test-%d;urp;" % os.getpid()
    profile = "-env:UserInstallation=" + uno.systemPathToFileUrl(sys.argv[1])
    office = subprocess.Popen(["soffice", profile, "--headless", "--norestore", "--accept=" + address], stdout=sys.stderr)
    desktop = connect(office, address)
    try:
        json.dump([run(desktop, job) for job in jobs], sys.stdout)
    finally:
        desktop.terminate()
        office.wait()


main()
